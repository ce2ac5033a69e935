import type { DiscardReason, TokenizerOptions } from '@driverbench/protocol';
import { useTrace } from '../trace/live-trace.ts';
import type { Token } from '../trace/module-trace.ts';
import { Bytes } from '../ui/bytes.tsx';
import { TailList } from '../ui/tail-list.tsx';
import { count, preciseTime } from '../ui/wording.ts';
import { Panel } from './panel.tsx';

const DISCARD_REASONS: Record<DiscardReason, string> = {
  'no-indicator': 'before the indicator',
  'too-short': 'shorter than minLength',
  'too-long': 'longer than sizeLimit',
  'tokenizer-error': 'the callback or pattern failed',
  'not-ready': 'before waitReady matched',
  flushed: 'unfinished when the link ended',
};

const DECODED_LENGTH = 256;

export function TokenizerPanel() {
  const options = useTrace((trace) => trace.module?.tokenizer.options);
  const buffer = useTrace((trace) => trace.module?.tokenizer.buffer ?? '');
  const tokens = useTrace((trace) => trace.tokens);
  const loaded = useTrace((trace) => Boolean(trace.module?.version));

  return (
    <Panel name="Tokeniser" summary={buffer !== '' && `${count(buffer.length / 2, 'byte')} waiting`}>
      {loaded && <Options options={options} />}
      {tokens.length === 0 ? (
        <p className="empty">Frames and discarded bytes appear here as the device sends them.</p>
      ) : (
        <TailList label="Frames and discards" rows={tokens}>
          {(token) => <TokenRow token={token} />}
        </TailList>
      )}
      <figure aria-label="Buffer" className={buffer === '' ? 'buffer' : 'buffer waiting'}>
        <figcaption>Buffer</figcaption>
        <div>
          <Bytes hex={buffer} />
          <span className="muted">{buffer !== '' && <Bytes hex={buffer} format="hex" />}</span>
        </div>
      </figure>
    </Panel>
  );
}

function Options({ options }: { options: TokenizerOptions | undefined }) {
  if (!options) return <p className="tokenizer-options muted">No static tokenize: each read is a frame.</p>;
  return (
    <ul aria-label="Options" className="tokenizer-options">
      {Object.entries(options).map(([name, value]) => (
        <li key={name}>
          <span className="muted">{name}</span> <OptionValue value={value} />
        </li>
      ))}
    </ul>
  );
}

function OptionValue({ value }: { value: TokenizerOptions[keyof TokenizerOptions] }) {
  if (typeof value !== 'object') return value === true ? 'function' : value;
  return 'hex' in value ? <Bytes hex={value.hex} /> : `/${value.regex}/${value.flags}`;
}

function TokenRow({ token }: { token: Token }) {
  return (
    <div className="row" title={preciseTime(token.time)}>
      {token.type === 'frame' ? (
        <>
          <span className="tag tone-ok">frame</span>
          <span className="message">
            <Bytes hex={token.data} />
            {/* The decoded text adds something only where it goes beyond ASCII. */}
            {token.text && /[^\0-\x7f]/.test(token.text) && <q>{token.text.slice(0, DECODED_LENGTH)}</q>}
          </span>
        </>
      ) : (
        <>
          <span className="tag tone-warn">discarded</span>
          <span className="message">
            <Bytes hex={token.data} /> <span className="aside">{DISCARD_REASONS[token.reason]}</span>
          </span>
        </>
      )}
    </div>
  );
}
