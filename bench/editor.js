import { spawn } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { createProtocolConnection } from 'vscode-languageserver/node.js';
import { LEXC, median } from './measure.js';

/**
 * For each edit, the median time in seconds from the change in an editor to the diagnostics that show its error.
 * An edit is a file, a text in it, and a faulty replacement.
 */
export async function editorLatency(rounds, root, sources, edits) {
  const child = spawn(process.execPath, [LEXC, 'lsp', '--stdio', ...sources], { stdio: ['pipe', 'pipe', 'inherit'] });
  const connection = createProtocolConnection(child.stdout, child.stdin);
  let listener;
  connection.onNotification('textDocument/publishDiagnostics', (published) => listener(published));
  connection.listen();
  await connection.sendRequest('initialize', { processId: null, rootUri: pathToFileURL(root).href, capabilities: {} });
  const medians = [];
  for (const [path, from, to] of edits) {
    const [uri, text, times] = [pathToFileURL(path).href, readFileSync(path, 'utf8'), []];
    const lines = text.slice(0, text.indexOf(from)).split('\n');
    const start = { line: lines.length - 1, character: lines.at(-1).length };
    let version = 0;
    const until = (isFaulty) =>
      new Promise((resolve) => {
        listener = (each) =>
          each.uri === uri && each.version === version && each.diagnostics.length > 0 === isFaulty && resolve();
      });
    const change = (old, fresh, isFaulty) => {
      const range = { start, end: { ...start, character: start.character + old.length } };
      connection.sendNotification('textDocument/didChange', {
        textDocument: { uri, version: ++version },
        contentChanges: [{ range, text: fresh }],
      });
      return until(isFaulty);
    };
    connection.sendNotification('textDocument/didOpen', { textDocument: { uri, languageId: '', version, text } });
    await until(false);
    while (times.length < rounds) {
      const begin = performance.now();
      await change(from, to, true);
      times.push((performance.now() - begin) / 1000);
      await change(to, from, false);
    }
    medians.push(median(times));
  }
  child.kill();
  return medians;
}
