import { type Diagnostic, relocate } from '../../diagnostics/diagnostic.js';
import type { Source } from '../../diagnostics/source.js';
import type { ParsedChunk } from '../../incremental/sources/file-parts.js';
import { type Blobs, digest } from '../../incremental/store/blobs.js';
import type { RulesSummary } from '../../incremental/store/manifest.js';
import { Rules } from '../../lex4/rules/rules.js';
import { type RuleUnit, recallRules } from '../../lex4/syntax/parse.js';
import { locateSite } from '../../syntax/clause.js';
import { compileSignature } from '../../types/qtype/compile.js';
import type { Contents, PackedUnit } from './dialect.js';

/**
 * The classes, templates and types of a lexicon. While their text is that of the last build, the outline that it has
 * left is enough for most work, and they are put together only if more is asked.
 */
export class Rulebook {
  /** Whether the outline is that of the last build. */
  readonly isUnchanged: boolean;
  private readonly parts: readonly ParsedChunk<PackedUnit>[];
  private parsed: Rules | undefined;
  private known: RulesSummary | undefined;

  constructor(
    parts: readonly ParsedChunk<PackedUnit>[],
    private readonly signatures: readonly Source[],
    private readonly blobs: Blobs,
    earlier: RulesSummary | undefined,
  ) {
    this.parts = parts.filter(({ entry }) => !entry.otherStarts || entry.hasRules);
    // A file may have changed by the time that a diagnostic quotes it.
    for (const { chunk, whole } of this.parts) if (!whole) chunk.load();
    this.isUnchanged = earlier?.isFaultless === true && earlier.digest === this.digest();
    if (this.isUnchanged) this.known = earlier;
  }

  get rules(): Rules {
    const unitOf = ({ whole, unit, chunk, entry }: ParsedChunk<PackedUnit>): RuleUnit =>
      whole ? unit! : recallRules(chunk, (this.blobs.get(entry.key) as Contents)[2]);
    const recursion = this.known?.recursive;
    return (this.parsed ??= new Rules(this.parts.map(unitOf), compileSignature(this.signatures), recursion));
  }

  get outline(): RulesSummary {
    if (this.known) return this.known;
    const { rules } = this;
    return (this.known = {
      digest: this.digest(),
      isFaultless: rules.diagnostics.length + rules.types.diagnostics.length === 0,
      fingerprint: rules.fingerprint,
      classes: [...rules.classes.keys()],
      types: rules.types.signature.hierarchy.types.length - 1,
      attributes: [...rules.attributes()],
      vocabulary: [...rules.vocabulary()],
      recursive: { class: [...rules.recursive.class], template: [...rules.recursive.template] },
    });
  }

  /** False if the signature has errors. */
  get isSound(): boolean {
    return this.isUnchanged || this.rules.types.sound;
  }

  /** Those of classes and templates are left out unless `withLinking`. */
  diagnostics(withLinking: boolean): Diagnostic[] {
    if (this.isUnchanged) return [];
    const { types, diagnostics } = this.rules;
    return [...types.diagnostics, ...(withLinking ? diagnostics.map((each) => relocate(each, locateSite)) : [])];
  }

  private digest(): string {
    const texts = [this.parts.map(({ entry }) => entry.digest), this.signatures.map(({ text }) => text)];
    return digest(Buffer.from(JSON.stringify(texts)));
  }
}
