import { mkdtempSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

export interface Labels {
  label: string;
  /** How long a load takes after it has read the label, in ms. */
  loadTime: number;
}

/** Stands in for the database that all servers share. */
export class LabelFile {
  readonly #folder = mkdtempSync(join(tmpdir(), 'codebook-labels-'));
  readonly path = join(this.#folder, 'labels.json');

  write(labels: Labels): void {
    writeFileSync(`${this.path}.next`, JSON.stringify(labels));
    renameSync(`${this.path}.next`, this.path);
  }

  remove(): void {
    rmSync(this.#folder, { recursive: true, force: true });
  }
}
