import { simulator } from 'driverbench/simulator';
import { drive, moveTo, newHead, positionOf } from './ptz-head';

const HOME = { pan: 0, tilt: 0, zoom: 1 };

// An Axis pan-tilt-zoom camera, behind Digest authentication. With the setting
// `"loginScheme": "basic"`, it offers only Basic, as recent firmware does over HTTPS.
const device = simulator({
  state: newHead(HOME, { pan: [-170, 170], tilt: [-90, 20], zoom: [1, 9999] }),
});
const head = device.state;

device.requireLogin({
  scheme: device.setting('loginScheme') ?? 'digest',
  realm: 'AXIS_SIMULATED',
  user: device.setting('user') ?? 'operator',
  password: device.setting('password') ?? 'factory-default',
});

const text = (...lines: string[]) => ({
  headers: { 'Content-Type': 'text/plain' },
  body: `${lines.join('\r\n')}\r\n`,
});

function answer(query: string) {
  const { pan, tilt, zoom } = positionOf(head);
  if (query === 'position')
    return text(
      `pan=${pan.toFixed(4)}`,
      `tilt=${tilt.toFixed(4)}`,
      `zoom=${Math.round(zoom)}`,
      'autofocus=on',
    );
  if (query !== 'presetposcam') return text('Error:', `query: unknown value: ${query}`);
  const presets = Object.keys(head.presets).map(
    (number) => `presetposno${number}=Position ${number}`,
  );
  return text('Preset Positions for camera 1', ...presets);
}

device.get('/axis-cgi/com/ptz.cgi', ({ query }) => {
  if (query.query) return answer(query.query);
  if (query.move === 'home') moveTo(head, HOME);
  for (const axis of ['pan', 'tilt', 'zoom'])
    if (query[axis]) moveTo(head, { [axis]: Number(query[axis]) });

  if (query.continuouszoommove) drive(head, { zoom: Number(query.continuouszoommove) / 100 });
  if (query.continuouspantiltmove) {
    const [pan, tilt] = query.continuouspantiltmove.split(',').map((speed) => Number(speed) / 100);
    drive(head, { pan, tilt });
  }
  if (query.gotoserverpresetno) {
    const preset = head.presets[Number(query.gotoserverpresetno)];
    if (!preset) return text('Error:', 'No such preset position');
    moveTo(head, preset);
  }
});

device.get('/axis-cgi/com/ptzconfig.cgi', ({ query }) => {
  if (query.setserverpresetno) head.presets[Number(query.setserverpresetno)] = positionOf(head);
});
