import { expect, type Locator, type Page } from '@playwright/test';

/** The page as a user works it. Monaco draws lines, marks and hovers without roles, so those go by class. */
export class Workbench {
  readonly editor: Locator;
  readonly header: Locator;
  readonly statusBar: Locator;

  constructor(private readonly page: Page) {
    this.editor = this.region('Editor');
    this.header = page.getByRole('banner');
    this.statusBar = page.getByRole('contentinfo');
  }

  region(name: string): Locator {
    return this.page.getByRole('region', { name, exact: true });
  }

  rows(region: string): Locator {
    return this.region(region).getByRole('listitem');
  }

  button(name: string): Locator {
    return this.page.getByRole('button', { name, exact: true });
  }

  stateValue(key: string): Locator {
    const header = this.page.getByRole('rowheader', { name: key, exact: true });
    return this.region('State').getByRole('row').filter({ has: header }).getByRole('cell').first();
  }

  get buffer(): Locator {
    return this.region('Tokeniser').getByRole('figure', { name: 'Buffer' });
  }

  method(name: string): Locator {
    return this.region('Methods').getByRole('form', { name, exact: true });
  }

  /** Editor lines that the server's diagnostics or an exception have marked, with the message after each. */
  get markedLines(): Locator {
    return this.editor.locator('.view-line:has(.marked-message)');
  }

  get hover(): Locator {
    return this.page.locator('.monaco-hover:visible');
  }

  /** Monaco shows a file before it has fetched its workers, which a test that stops the server would cut short. */
  async fullyLoaded(): Promise<void> {
    const names = () => this.page.workers().map((worker) => /\w+(?=\.worker)/.exec(worker.url())?.[0]);
    await expect.poll(() => names().sort()).toEqual(['editor', 'json', 'ts']);
    for (const worker of this.page.workers()) await worker.evaluate(() => {});
  }

  /** Puts the cursor at the end of a line, counting from 1. */
  private async goToLine(line: number): Promise<void> {
    const source = this.editor.getByRole('textbox', { name: /^Source of/ });
    // Until Monaco has coloured the text, Enter does not indent.
    await expect(this.editor.locator('.view-line [class^=mtk]:not(.mtk1)').first()).toBeVisible();
    await source.press('Control+g');
    await this.editor.getByRole('textbox', { name: /line/i }).fill(`:${line}`);
    await this.page.keyboard.press('Enter');
    await expect(source).toBeFocused();
    await this.page.keyboard.press('End');
  }

  /** Types a new line, key by key, under the first line of `source` that has `anchor`. Gives its number. */
  async typeUnder(source: string, anchor: string, text: string): Promise<number> {
    const line = lineOf(source, anchor);
    await this.goToLine(line);
    await this.page.keyboard.press('Enter');
    await this.page.keyboard.type(text);
    return line + 1;
  }

  /** Chooses the best match for `query` in the command palette. */
  async run(query: string): Promise<void> {
    await this.page.keyboard.press('ControlOrMeta+p');
    const palette = this.page.getByRole('dialog', { name: 'Command palette' });
    await palette.getByRole('combobox').fill(query);
    await expect(palette.getByRole('option', { selected: true })).toContainText(query);
    await this.page.keyboard.press('Enter');
    await expect(palette).toHaveCount(0);
  }

  /** Opens a file from the palette, and waits for the cursor to be in it. */
  async open(path: string): Promise<void> {
    await this.run(path);
    await expect(this.source(path)).toBeFocused();
  }

  source(path: string): Locator {
    return this.editor.getByRole('textbox', { name: `Source of ${path}` });
  }

  file(name: string): Locator {
    return this.page.getByRole('tree', { name: 'Files' }).getByRole('treeitem', { name });
  }

  get suggestions(): Locator {
    return this.page.getByRole('listbox', { name: 'Suggest' });
  }

  save(): Promise<void> {
    return this.page.keyboard.press('ControlOrMeta+s');
  }
}

export function lineOf(source: string, text: string): number {
  const index = source.split('\n').findIndex((line) => line.includes(text));
  if (index < 0) throw new Error(`No line has ${text}`);
  return index + 1;
}
