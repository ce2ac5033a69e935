import './invoking.css';
import type { Method } from '@driverbench/protocol';
import { useOnline } from '../session/session.ts';
import { CallHistory } from './call-history.tsx';
import { MethodForm } from './method-form.tsx';

/** A form for each of a module's methods, and the calls made so far. */
export function MethodList({ module, methods }: { module: string; methods: Method[] }) {
  return (
    <fieldset className="methods" aria-label={`Methods of ${module}`} disabled={!useOnline()}>
      {methods.map((method) => (
        // A form keeps what was typed across reloads, until its signature changes.
        <MethodForm
          key={JSON.stringify([module, method.name, method.parameters.map((each) => ({ ...each, doc: '' }))])}
          module={module}
          method={method}
        />
      ))}
      <CallHistory module={module} />
    </fieldset>
  );
}
