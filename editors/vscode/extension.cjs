const { workspace } = require('vscode');
const { LanguageClient } = require('vscode-languageclient/node');
const { contributes } = require('./package.json');

let client;

exports.activate = () => {
  const args = ['lsp', '--stdio', ...workspace.getConfiguration('lexc').get('arguments')];
  // On Windows, npm installs a command as a batch file.
  const server = { command: 'lexc', args, options: { shell: process.platform === 'win32' } };
  const documentSelector = contributes.languages.map(({ id }) => ({ scheme: 'file', language: id }));
  client = new LanguageClient('lexc', server, { documentSelector });
  return client.start();
};

exports.deactivate = () => client?.stop();
