import { AxeBuilder } from '@axe-core/playwright';
import { expect, type Locator, type Page } from '@playwright/test';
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

/** Checks the inspector's panels as they stand, in both themes. */
export async function expectAccessible(page: Page, situation: string): Promise<void> {
  for (const colorScheme of ['dark', 'light'] as const) {
    await page.emulateMedia({ colorScheme, reducedMotion: 'reduce' });
    await expect(page.locator('html')).toHaveAttribute('data-theme', colorScheme);
    const panels = PANELS.map((name) => `section[aria-label="${name}"]`).join();
    const { violations } = await new AxeBuilder({ page })
      .setLegacyMode()
      .include(panels)
      .options({ resultTypes: ['violations'] })
      .analyze();
    const serious = violations.filter(({ impact }) => impact === 'serious' || impact === 'critical');
    const found = serious.flatMap(({ id, nodes }) =>
      nodes.map(({ html, failureSummary }) => `${id}: ${html} ${failureSummary}`),
    );
    expect.soft(found, `${situation}, ${colorScheme}`).toEqual([]);
  }
}
