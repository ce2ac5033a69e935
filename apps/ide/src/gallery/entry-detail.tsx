import type { CatalogueEntry } from '@driverbench/protocol';
import { TriangleAlert } from 'lucide-react';
import { fileName } from '../ui/wording.ts';

export function EntryDetail({ entry }: { entry: CatalogueEntry }) {
  const { name, description, document, testedOnHardware, files, settings, module } = entry;
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, also from the keyboard.
    <article aria-label={name} className="entry-detail" tabIndex={0}>
      <h3>{name}</h3>
      <p>{description}</p>
      {!testedOnHardware && (
        <p className="untested">
          <TriangleAlert className="tone-warn" />
          <span>
            <strong>Not tested on hardware.</strong> Try it before you rely on it.
          </span>
        </p>
      )}
      <dl>
        {document && (
          <>
            <dt>Follows</dt>
            <dd>{document}</dd>
          </>
        )}
        <dt>Adds</dt>
        <dd>
          {module.simulate ? 'A module that talks to a simulator' : 'A module, for you to put in a system'}
        </dd>
        <dt>Copies</dt>
        <dd>{files.map(fileName).join(', ')}</dd>
        {settings.length > 0 && <dt>On site</dt>}
        {settings.map(({ key, label, help, required }) => (
          <dd key={key}>
            {label}
            {required && ' (required)'}. <span className="muted">{help}</span>
          </dd>
        ))}
      </dl>
    </article>
  );
}
