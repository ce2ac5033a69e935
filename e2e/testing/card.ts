import type { Locator, Page } from '@playwright/test';

/** A module's card in the integrator's view, or a system's tile in the overview. */
export class Card {
  readonly root: Locator;
  readonly health: Locator;

  constructor(
    private readonly page: Page,
    name: string,
  ) {
    this.root = page.getByRole('article', { name, exact: true });
    this.health = this.root.getByRole('status', { name: 'Health' });
  }

  value(key: string): Locator {
    const header = this.page.getByRole('rowheader', { name: key, exact: true });
    return this.root.getByRole('row').filter({ has: header }).getByRole('cell');
  }

  method(name: string): Locator {
    return this.root.getByRole('form', { name, exact: true });
  }

  invoke(name: string): Promise<void> {
    return this.method(name).getByRole('button').click();
  }
}
