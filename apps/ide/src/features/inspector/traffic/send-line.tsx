import { Hourglass, SendHorizontal } from 'lucide-react';
import { type KeyboardEvent, useRef, useState } from 'react';
import { useSession } from '../../../data/server/session.ts';
import { ToggleButton } from '../../../ui/buttons.tsx';
import { messageOf } from '../../../ui/errors.ts';
import { parseHex, parseText } from '../../../ui/typed-bytes.ts';
import { SendHistory, type SentLine } from './send-history.ts';

const PROMPTS = { text: String.raw`Send text, such as PWR?\r`, hex: 'Send hex, such as 02 41 03' };

function useSendLine(module: string) {
  const { api } = useSession();
  const [history] = useState(() => new SendHistory(sessionStorage, module));
  const [line, setLine] = useState<SentLine>({ text: '', format: 'text' });
  const [wait, setWait] = useState(false);
  const [problem, setProblem] = useState<string>();
  /** How far back the arrows have gone, and what was being typed before. */
  const recall = useRef({ index: -1, draft: line });

  function edit(changes: Partial<SentLine>) {
    recall.current.index = -1;
    setLine({ ...line, ...changes });
    setProblem(undefined);
  }

  function onKeyDown(event: KeyboardEvent) {
    if (event.key !== 'ArrowUp' && event.key !== 'ArrowDown') return;
    event.preventDefault();
    const draft = recall.current.index < 0 ? line : recall.current.draft;
    const index = recall.current.index + (event.key === 'ArrowUp' ? 1 : -1);
    const recalled = index === -1 ? draft : history.at(index);
    if (!recalled) return;
    recall.current = { index, draft };
    setLine(recalled);
  }

  function send() {
    const { hex, problem } = (line.format === 'hex' ? parseHex : parseText)(line.text);
    if (!hex) return setProblem(problem);
    history.add(line);
    edit({ text: '' });
    api.send(module, { data: hex, wait }).catch((error) => setProblem(messageOf(error)));
  }

  return { line, edit, wait, setWait, problem, onKeyDown, send };
}

/** Sends typed bytes through the module's own queue. The up and down arrows recall earlier lines. */
export function SendLine({ module }: { module: string }) {
  const { line, edit, wait, setWait, problem, onKeyDown, send } = useSendLine(module);
  return (
    <form
      aria-label="Send bytes"
      className="send-line"
      onSubmit={(event) => {
        event.preventDefault();
        send();
      }}
    >
      {problem && <p role="alert">{problem}</p>}
      <select
        aria-label="Send as"
        value={line.format}
        onChange={({ target }) => edit({ format: target.value === 'hex' ? 'hex' : 'text' })}
      >
        <option value="text">Text</option>
        <option value="hex">Hex</option>
      </select>
      <input
        aria-label="Bytes to send"
        placeholder={PROMPTS[line.format]}
        spellCheck={false}
        autoComplete="off"
        value={line.text}
        onChange={({ target }) => edit({ text: target.value })}
        onKeyDown={onKeyDown}
      />
      <ToggleButton
        icon={Hourglass}
        label="Hold the queue until the reply"
        pressed={wait}
        onChange={setWait}
      />
      <button type="submit" className="icon-button" aria-label="Send" title="Send">
        <SendHorizontal />
      </button>
    </form>
  );
}
