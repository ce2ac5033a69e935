import { useState } from 'react';
import { usePageTitle } from '../../data/router.tsx';
import { Page } from '../../ui/page.tsx';
import { AuditLog } from './audit-log.tsx';
import { TokenList } from './token-list.tsx';

export function AccessPage() {
  const [changes, setChanges] = useState(0);
  usePageTitle('Access');
  return (
    <Page title="Access">
      <div className="access">
        <TokenList onChange={() => setChanges(changes + 1)} />
        <AuditLog key={changes} />
      </div>
    </Page>
  );
}
