import type { TokenizerOptions } from '@driverbench/protocol';
import { FlaskConical } from 'lucide-react';
import { useMemo, useState } from 'react';
import { usePicking, useRewoundTrace } from '../../../data/trace/inspection.ts';
import { useTrace } from '../../../data/trace/live-trace.ts';
import { Segments, ToggleButton } from '../../../ui/buttons.tsx';
import { BYTE_FORMATS, type ByteFormat } from '../../../ui/bytes.tsx';
import { count } from '../../../ui/formatting.ts';
import { droppedNote, OmissionNotes } from '../../../ui/panel-parts.tsx';
import { TailList } from '../../../ui/tail-list.tsx';
import { BufferView, RoleBytes, TokenRow } from '../events/token-views.tsx';
import { Panel } from '../panel.tsx';
import { captureOf } from './capture.ts';
import { CookieJar } from './cookie-jar.tsx';
import { hintFor } from './hints.ts';
import type { Trial } from './trial.ts';
import { TrialView } from './trial-view.tsx';

const NAME = 'Tokeniser';

export function TokenizerPanel() {
  const kind = useTrace((trace) => trace.module?.kind);
  const id = useTrace((trace) => trace.module?.id);
  if (kind !== 'logic' && kind !== 'service') return <DeviceTokens key={id} />;

  return (
    <Panel
      name={NAME}
      rewinds={kind === 'service'}
      summary={kind === 'service' && 'HTTP needs none'}
      empty={kind === 'logic' && 'Logic has no link, so there are no bytes to cut into frames.'}
    >
      <CookieJar />
    </Panel>
  );
}

function useTokens() {
  const options = useRewoundTrace((trace) => trace.module?.tokenizer.options);
  const buffer = useRewoundTrace((trace) => trace.module?.tokenizer.buffer ?? '');
  const tokens = useRewoundTrace((trace) => trace.tokens);
  const history = useRewoundTrace((trace) => trace.history);
  // Until waitReady matches, the buffer is not the tokeniser's.
  const gated = useRewoundTrace((trace) => trace.module?.link.phase === 'waiting');
  const hint = useMemo(
    () => (gated ? undefined : hintFor(options, buffer, tokens)),
    [gated, options, buffer, tokens],
  );
  const [trial, setTrial] = useState<Trial>();
  const startTrial = (changes?: TokenizerOptions) =>
    setTrial({ options: { ...options, ...changes }, capture: captureOf(tokens, buffer, history) });
  return { options, buffer, tokens, hint, trial, startTrial, endTrial: () => setTrial(undefined) };
}

function DeviceTokens() {
  const { options, buffer, tokens, hint, trial, startTrial, endTrial } = useTokens();
  const loaded = useRewoundTrace((trace) => Boolean(trace.module?.version));
  const dropped = useRewoundTrace((trace) => trace.dropped.tokens);
  const picking = usePicking(NAME);
  const [format, setFormat] = useState<ByteFormat>('text');

  return (
    <Panel
      name={NAME}
      rewinds
      summary={trial ? 'trial' : buffer !== '' && `${count(buffer.length / 2, 'byte')} waiting`}
      tools={
        <>
          <Segments label="Show bytes as" choices={BYTE_FORMATS} value={format} onChange={setFormat} />
          <ToggleButton
            icon={FlaskConical}
            label="Try other options"
            pressed={trial !== undefined}
            onChange={(on) => (on ? startTrial() : endTrial())}
          />
        </>
      }
      footer={!trial && <OmissionNotes notes={[droppedNote(dropped, 'row')]} />}
    >
      {trial ? (
        <TrialView trial={trial} format={format} />
      ) : (
        <>
          {loaded && <Options options={options} format={format} />}
          {tokens.length === 0 ? (
            <p className="empty">
              {buffer === ''
                ? 'Frames and discarded bytes appear here as the device sends them.'
                : 'No frame has ended yet.'}
            </p>
          ) : (
            <TailList label="Frames and discards" rows={tokens} {...picking}>
              {(token) => <TokenRow token={token} format={format} />}
            </TailList>
          )}
          {hint && (
            <div role="note" aria-label="Hint" className="hint">
              <p>{hint.message}</p>
              <button type="button" className="button" onClick={() => startTrial(hint.remedy)}>
                Try a fix
              </button>
            </div>
          )}
          <BufferView buffer={buffer} options={options} />
        </>
      )}
    </Panel>
  );
}

/** The indicator and the delimiter look as they do in frames, so this is the legend too. */
function Options({ options, format }: { options: TokenizerOptions | undefined; format: ByteFormat }) {
  if (!options) return <p className="tokenizer-options muted">No static tokenize: each read is a frame.</p>;
  const show = (name: string, value: TokenizerOptions[keyof TokenizerOptions]) => {
    if (name === 'gap') return `${value} ms`;
    if (typeof value !== 'object') return value === true ? 'function' : value;
    if ('regex' in value) return `/${value.regex}/${value.flags}`;
    return <RoleBytes as={name === 'indicator' ? name : 'delimiter'} hex={value.hex} format={format} />;
  };
  return (
    <ul aria-label="Options" className="tokenizer-options">
      {Object.entries(options).map(([name, value]) => (
        <li key={name}>
          <span className="muted">{name}</span> {show(name, value)}
        </li>
      ))}
    </ul>
  );
}
