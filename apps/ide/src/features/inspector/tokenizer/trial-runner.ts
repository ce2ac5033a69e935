import { useEffect, useState } from 'react';
import type { Trial, TrialResult } from './trial.ts';

/** Lets typing pause before a worker starts. */
const SETTLE_MS = 120;
const LIMIT_MS = 2000;

const TOO_SLOW = `Stopped after ${LIMIT_MS / 1000} s. A pattern with nested repeats, such as (a+)+, can take for ever.`;

/** Runs a trial in a worker of its own, which is ended if it takes too long. Gives the function that cancels it. */
function startTrial(trial: Trial, onResult: (result: TrialResult) => void): () => void {
  let worker: Worker | undefined;
  let timer = setTimeout(start, SETTLE_MS);

  function stop() {
    clearTimeout(timer);
    worker?.terminate();
  }
  function end(result: TrialResult) {
    stop();
    onResult(result);
  }
  function start() {
    worker = new Worker(new URL('./trial-worker.ts', import.meta.url), { type: 'module' });
    worker.onerror = () => end({ problem: 'The tokeniser could not be loaded. Reload the page.' });
    worker.onmessage = ({ data }: MessageEvent<TrialResult | 'started'>) => {
      if (data === 'started') timer = setTimeout(() => end({ problem: TOO_SLOW }), LIMIT_MS);
      else end(data);
    };
    worker.postMessage(trial);
  }
  return stop;
}

/** The result of the latest trial that has ended. */
export function useTrial(trial: Trial | undefined): TrialResult | undefined {
  const [result, setResult] = useState<TrialResult>();
  useEffect(() => trial && startTrial(trial, setResult), [trial]);
  return result;
}
