import type { TokenizerOptions } from '@driverbench/protocol';
import { useMemo, useState } from 'react';
import { CopyButton } from '../../../ui/buttons.tsx';
import type { ByteFormat } from '../../../ui/bytes.tsx';
import { messageOf } from '../../../ui/errors.ts';
import { count } from '../../../ui/formatting.ts';
import { TailList } from '../../../ui/tail-list.tsx';
import { BufferView, TokenRow } from '../events/token-views.tsx';
import { declarationOf, OPTION_NAMES, type OptionTexts, optionsOf, textsOf } from './option-text.ts';
import type { Trial } from './trial.ts';
import { useTrial } from './trial-runner.ts';

const PATTERN_EXAMPLE = String.raw`\r or /re/`;
const PLACEHOLDERS: Partial<OptionTexts> = {
  indicator: PATTERN_EXAMPLE,
  delimiter: PATTERN_EXAMPLE,
  gap: 'ms',
};

function useTrialForm({ options: first, capture }: Trial) {
  const [texts, setTexts] = useState(() => textsOf(first));
  const { trial, problem } = useMemo((): { trial?: Trial; problem?: string } => {
    try {
      const options: TokenizerOptions = { ...optionsOf(texts), encoding: first.encoding };
      return { trial: { options, capture } };
    } catch (error) {
      return { problem: messageOf(error) };
    }
  }, [texts, first, capture]);
  const result = useTrial(trial);
  return { texts, setTexts, options: trial?.options, result: problem === undefined ? result : { problem } };
}

/** Cuts the captured bytes again with other options. The module is not touched. */
export function TrialView({ trial, format }: { trial: Trial; format: ByteFormat }) {
  const { texts, setTexts, options, result } = useTrialForm(trial);
  const cut = result && 'tokens' in result ? result : undefined;
  const countOf = (type: string) =>
    count(cut?.tokens.filter((token) => token.type === type).length ?? 0, type);

  return (
    <>
      <fieldset aria-label="Options to try" className="trial-options">
        {OPTION_NAMES.map((name) => (
          <label key={name}>
            {name}
            <input
              spellCheck={false}
              placeholder={PLACEHOLDERS[name]}
              value={texts[name]}
              onChange={(event) => setTexts({ ...texts, [name]: event.target.value })}
            />
          </label>
        ))}
      </fieldset>
      <div className="trial-result">
        <output className={result?.problem ? 'tone-error' : 'muted'}>
          {result?.problem ?? (cut ? `Would give ${countOf('frame')}, ${countOf('discard')}.` : 'Trying…')}
          {trial.options.callback && ' The callback is left out.'}
        </output>
        {cut && options && <CopyButton label="Copy as code" text={() => declarationOf(options)} />}
      </div>
      {cut && (
        <>
          <TailList label="Trial frames" rows={cut.tokens}>
            {(token) => <TokenRow token={token} format={format} />}
          </TailList>
          <BufferView buffer={cut.buffer} options={options} />
        </>
      )}
    </>
  );
}
