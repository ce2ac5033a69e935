import { simulator } from 'driverbench/simulator';

const GET_POWER = 0x01;
const SET_POWER = 0x02;
const POWER_REPORT = 0x81;

const device = simulator({ state: { power: 0 } });

device.on([GET_POWER], () => [POWER_REPORT, device.state.power]);
device.onPrefix([SET_POWER], ({ bytes }) => {
  device.state.power = bytes[1] === 1 ? 1 : 0;
  return [POWER_REPORT, device.state.power];
});
