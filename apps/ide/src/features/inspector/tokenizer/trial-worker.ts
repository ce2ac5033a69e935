import { runTrial, type Trial } from './trial.ts';

addEventListener('message', ({ data }: MessageEvent<Trial>) => {
  postMessage('started');
  postMessage(runTrial(data));
});
