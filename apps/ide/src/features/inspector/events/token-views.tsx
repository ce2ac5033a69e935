import type { DiscardReason, TokenizerOptions } from '@driverbench/protocol';
import type { Token } from '../../../data/trace/module-trace.ts';
import { type ByteFormat, Bytes } from '../../../ui/bytes.tsx';

const DISCARD_REASONS: Record<DiscardReason, string> = {
  'no-indicator': 'before the indicator',
  'too-short': 'shorter than minLength',
  'too-long': 'longer than sizeLimit',
  'tokenizer-error': 'the callback or pattern failed',
  gap: 'unfinished at a gap',
  'not-ready': 'read by waitReady',
  flushed: 'unfinished when the link ended',
};

const DECODED_LENGTH = 256;

type Role = 'indicator' | 'payload' | 'delimiter' | 'discarded' | 'banner';

/** Bytes in one of their roles. Each role differs in shape as well as colour. */
export function RoleBytes({ as, hex, format }: { as: Role; hex: string | undefined; format: ByteFormat }) {
  if (hex === undefined) return null;
  // Hex needs real spaces between the roles, or a copy of it would run two bytes together.
  const space = format === 'hex' && ' ';
  return (
    <>
      {as === 'delimiter' && space}
      <span className={`role role-${as}`} title={as}>
        <Bytes hex={hex} format={format} />
      </span>
      {as === 'indicator' && space}
    </>
  );
}

export function TokenBytes({ token, format }: { token: Token; format: ByteFormat }) {
  if (token.type === 'framing') return <RoleBytes as={token.role} hex={token.data} format={format} />;
  const role = token.type === 'frame' ? 'payload' : token.reason === 'not-ready' ? 'banner' : 'discarded';
  return (
    <>
      <RoleBytes as="indicator" hex={token.indicator} format={format} />
      <RoleBytes as={role} hex={token.data} format={format} />
      <RoleBytes as="delimiter" hex={token.delimiter} format={format} />
      {token.type === 'discard' && (
        <>
          {' '}
          <span className="aside">{DISCARD_REASONS[token.reason]}</span>
        </>
      )}
      {/* The decoded text adds something only where it goes beyond ASCII. */}
      {token.type === 'frame' && token.text && /[^\0-\x7f]/.test(token.text) && (
        <q>{token.text.slice(0, DECODED_LENGTH)}</q>
      )}
    </>
  );
}

export function TokenRow({ token, format }: { token: Token; format: ByteFormat }) {
  return (
    <div className="row">
      <Tag token={token} />
      <span className="message">
        <TokenBytes token={token} format={format} />
      </span>
    </div>
  );
}

function Tag({ token }: { token: Token }) {
  if (token.type === 'frame') return <span className="tag tone-ok">frame</span>;
  if (token.type === 'framing') return <span className="tag muted">no frame</span>;
  if (token.reason === 'not-ready') return <span className="tag muted">banner</span>;
  return <span className="tag tone-warn">discarded</span>;
}

/** The bytes that wait for the rest of their frame, as text and as hex. */
export function BufferView({ buffer, options }: { buffer: string; options: TokenizerOptions | undefined }) {
  // A driver's RegExp is never run in the page, so only a literal indicator is told apart here.
  const literal = options?.indicator && 'hex' in options.indicator ? options.indicator.hex : undefined;
  const indicator = literal && buffer.startsWith(literal) ? literal : undefined;
  const payload = buffer.slice(indicator?.length) || undefined;

  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard has to be able to scroll it.
    <figure tabIndex={0} aria-label="Buffer" className={buffer === '' ? 'buffer' : 'buffer waiting'}>
      <figcaption>Buffer</figcaption>
      <div>
        {buffer === '' ? (
          <Bytes hex="" />
        ) : (
          (['text', 'hex'] as const).map((format) => (
            <span key={format}>
              <RoleBytes as="indicator" hex={indicator} format={format} />
              <RoleBytes as="payload" hex={payload} format={format} />
            </span>
          ))
        )}
      </div>
    </figure>
  );
}
