import { setTimeout as delay } from 'node:timers/promises';
import { chromium, type Page } from '@playwright/test';
import { findChromium } from '../../scripts/chromium.js';
import { Device } from '../device.ts';
import { atMost, type Finding, levelling } from '../finding.ts';
import { Product } from '../subjects/product.ts';

const FRAMES_A_SECOND = 10_000;
const SECONDS = 60;
/** In milliseconds. At this rate the Traffic panel has its full number of rows within the first half. */
const READ_EVERY = 2;
/** The browser reports only tasks at least this long, in milliseconds. */
const LONG_TASK = 50;

export async function inspector(): Promise<Finding[]> {
  const device = await Device.start();
  const product = await Product.start(device.port);
  const browser = await chromium.launch({ executablePath: await findChromium() });
  try {
    const page = await browser.newPage({ viewport: { width: 1440, height: 900 } });
    await page.goto(product.signInUrl);
    await page.getByRole('region', { name: 'State' }).getByText('connected').waitFor();
    // The editor's start-up is not the inspector's work.
    await delay(8000);
    return await watchFlood(page, device);
  } finally {
    await browser.close();
    await product.stop();
    device.close();
  }
}

async function watchFlood(page: Page, device: Device): Promise<Finding[]> {
  const tasks = await page.evaluateHandle(() => {
    const durations: number[] = [];
    new PerformanceObserver((list) =>
      durations.push(...list.getEntries().map(({ duration }) => duration)),
    ).observe({ type: 'longtask' });
    return durations;
  });
  const devTools = await page.context().newCDPSession(page);

  const startedAt = performance.now();
  let sent = 0;
  const sender = setInterval(() => {
    const due = Math.floor(((performance.now() - startedAt) / 1000) * FRAMES_A_SECOND);
    device.send(Array.from({ length: due - sent }, () => `VOL=${sent++}\r`).join(''));
  }, READ_EVERY);
  const heap: number[] = [];
  try {
    for (let quarter = 0; quarter < 4; quarter++) {
      await delay((SECONDS * 1000) / 4);
      // Garbage would hide what the page keeps.
      await devTools.send('HeapProfiler.collectGarbage');
      heap.push((await devTools.send('Runtime.getHeapUsage')).usedSize / 1e6);
    }
  } finally {
    clearInterval(sender);
  }
  const durations = await tasks.jsonValue();
  await page
    .getByRole('region', { name: 'State' })
    .getByText(String(sent - 1), { exact: true })
    .first()
    .waitFor();

  const longest = atMost('longest main-thread task', Math.max(LONG_TASK, ...durations), 100, ' ms');
  return [
    { label: 'frames', figure: String(sent) },
    durations.length > 0 ? longest : { ...longest, figure: `under ${LONG_TASK} ms` },
    ...levelling('page heap', heap),
  ];
}
