import type { Json } from '../../../protocol/src/index.ts';

/** A call, and what the state must then come to hold. */
type Step = [call: [string, ...Json[]], state: object];

const display: Step[] = [
  [['power', true], { power: true }],
  [['input', 'hdmi2'], { input: 'hdmi2' }],
  [['mute'], { muted: true }],
  [['refresh'], { power: true, input: 'hdmi2', muted: true }],
];

const sound: Step[] = [
  [['volume', 35], { volume: 35 }],
  [['muteAudio', false], { audioMuted: false }],
  [['refresh'], { volume: 35, audioMuted: false, muted: true }],
];

const position = { pan: -40, tilt: 10, zoom: 200 };
const camera: Step[] = [
  [['move', -40, 10, 200], {}],
  [['queryPosition'], { position }],
  [['savePreset', 2], {}],
  [['home'], {}],
  [['queryPosition'], { position: { pan: 0, tilt: 0 } }],
  [['drive', 50, -50, 50], {}],
  [['stop'], {}],
  [['recallPreset', 2], { position }],
];

/** By catalogue id: a visit to every public method, against the simulator. Logic has a test of its own. */
export const TOURS: Record<string, { settings?: Record<string, Json>; steps: Step[] }> = {
  pjlink: { settings: { $password: 'sesame' }, steps: display },
  'samsung-mdc': { settings: { displayId: 3, startUpTime: 1 }, steps: [...display, ...sound] },
  'sony-bravia': { steps: [...display, ...sound] },
  'extron-sis': {
    settings: { $password: '5e.sa!me', outputs: 2 },
    steps: [
      [['tieAll', 4], { video: { 1: 4, 2: 4 } }],
      [['tie', 3, 2, 'audio'], { video: { 2: 4 }, audio: { 2: 3 } }],
      [['savePreset', 1], {}],
      [['tie', 0, 2], { video: { 2: 0 }, audio: { 2: 0 } }],
      [['recallPreset', 1], { video: { 2: 4 }, audio: { 2: 3 } }],
      [['muteVideo', 1], {}],
      [['muteAudio', 2], {}],
      [['refresh'], { videoMuted: { 1: true, 2: false }, audioMuted: { 1: false, 2: true } }],
    ],
  },
  'axis-vapix': { settings: { user: 'viewer', $password: 'sesame' }, steps: camera },
  visca: { steps: [...camera, [['power', false], {}], [['refresh'], { power: false }]] },
  'clipsal-cbus': {
    steps: [
      [['power', 1], { levels: { 1: 100, 3: 50 } }],
      [['level', 2, 30, 4], { levels: { 2: 30 } }],
      [['stopRamp', 2], {}],
      [['refresh'], { levels: { 1: 100, 2: 30 } }],
    ],
  },
  'modbus-tcp': {
    steps: [
      [['writeCoils', 7, [true, false, true]], { inputRegisters: { 1: 0 } }],
      [['writeCoil', 8], {}],
      [['readDiscreteInputs', 6, 4], { discreteInputs: { 6: false, 7: true, 8: true, 9: true } }],
      [['readCoils', 9, 2], { coils: { 9: true, 10: false } }],
      [['writeRegisters', 1, [1, 2]], {}],
      [['writeRegister', 2, 65535], {}],
      [['readRegisters', 0, 3], { registers: { 0: 0, 1: 1, 2: 65535 } }],
      [['readInputRegisters', 5], { inputRegisters: { 5: 0 } }],
    ],
  },
  mpd: {
    settings: { $password: 'sesame' },
    steps: [
      [['add', 'lobby'], { queueLength: 2, playback: 'stop' }],
      [['play', 1], { playback: 'play', song: { title: 'The "late" set' } }],
      [['previous'], { song: { title: 'Café' } }],
      [['next'], { song: { position: 1 } }],
      [['pause'], { playback: 'pause' }],
      [['volume', 35], { volume: 35 }],
      [['remove', 0], { queueLength: 1, song: { position: 0 } }],
      [['listQueue'], {}],
      [['stop'], { playback: 'stop' }],
      [['clear'], { queueLength: 0, song: null }],
      [['refresh'], { volume: 35 }],
    ],
  },
  snmp: {
    settings: {
      $community: 'reader',
      $writeCommunity: 'writer',
      poll: { celsius: '1.3.6.1.4.1.32473.2.1.0' },
    },
    steps: [
      [['get', '1.3.6.1.2.1.1.3.0'], { values: { name: 'Rack 1', celsius: -5 } }],
      [['getMany', ['1.3.6.1.2.1.1.2.0', '1.3.6.1.4.1.32473.2.3.0']], {}],
      [['walk', '1.3'], {}],
      [['set', '1.3.6.1.2.1.1.5.0', 'string', 'Büro'], {}],
      [['refresh'], { values: { name: 'Büro' } }],
    ],
  },
  qsys: {
    settings: {
      user: 'av',
      $password: '8642',
      controls: ['MainGain'],
      components: { Lectern: ['gain', 'mute'] },
      pollSeconds: 0.05,
    },
    steps: [
      [['refresh'], { engine: { state: 'Active' }, controls: { MainGain: { value: -20 } } }],
      [['setControl', 'MainGain', -40, 2], { controls: { MainGain: { text: '-40.0dB', position: 0.5 } } }],
      [
        ['setComponent', 'Lectern', { gain: -6, mute: true }],
        { components: { Lectern: { gain: { value: -6 }, mute: { text: 'muted' } } } },
      ],
      [['getControls', ['MainMute']], {}],
      [['getComponent', 'Lectern', ['gain']], {}],
      [['call', 'Control.Set', { Name: 'MainGain', Value: 99 }], { controls: { MainGain: { value: 20 } } }],
    ],
  },
};
