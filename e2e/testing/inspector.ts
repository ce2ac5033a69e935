import type { Locator, Page } from '@playwright/test';
import { expectAccessible } from './accessibility.ts';
import type { Workbench } from './workbench.ts';

const PANELS = ['State', 'Subscriptions', 'Tokeniser', 'Traffic', 'Queue', 'Log'];

/** The parts of the inspector that explain an event. */
export class Inspector {
  readonly card: Locator;

  constructor(
    private readonly page: Page,
    private readonly workbench: Workbench,
  ) {
    this.card = page.getByRole('dialog', { name: 'Cause and effect' });
  }

  key(name: string): Locator {
    return this.workbench.region('State').getByRole('button', { name: `History of ${name}`, exact: true });
  }

  steps(list: 'Causes' | 'Effects' | 'History' | 'Legs'): Locator {
    return this.card.getByRole('list', { name: list }).getByRole('listitem');
  }

  clipboard(): Promise<string> {
    return this.page.evaluate(() => navigator.clipboard.readText());
  }
}

export function expectAccessiblePanels(page: Page): Promise<void> {
  return expectAccessible(page, PANELS.map((name) => `section[aria-label="${name}"]`).join());
}
