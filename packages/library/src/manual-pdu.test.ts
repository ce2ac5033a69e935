import { expect, test } from 'vitest';
import { writeSource } from '../../runtime/src/testing/driver-builds.ts';
import { libraryModule } from './testing/daemons.ts';
import { read } from './testing/library.ts';

test("the manual's PDU switches an outlet of the SNMP simulator", async () => {
  writeSource('drivers/pdu.ts', /^```ts\n(import Snmp .*?)^```/ms.exec(read('../../docs/library.md'))[1]);
  writeSource('drivers/pdu.sim.ts', "import './snmp.sim';");
  const pdu = await libraryModule('pdu', { simulate: true });
  await expect.poll(() => pdu.state()).toMatchObject({ outlets: [true, true, true, true] });
  await pdu.exec('power', 2, false);
  expect(await pdu.state()).toMatchObject({ outlets: [true, false, true, true] });
  expect(await pdu.logs()).toEqual([]);
});
