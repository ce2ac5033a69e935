import { useEffect, useState } from 'react';
import { useDesk, useDocuments, useTabs } from '../documents/desk.ts';
import { Notice } from '../ui/notice.tsx';
import { registerFormatter } from './formatter.ts';

/** Provides formatting, and says why it failed until the text changes. */
export function FormatNotice() {
  const { documents, tabs } = useDesk();
  const active = useTabs((state) => state.active);
  const text = useDocuments((state) => state.documents.get(active ?? '')?.text);
  const [failure, setFailure] = useState<{ reason: string; text: string | undefined }>();

  useEffect(() => {
    const formatter = registerFormatter((reason) =>
      setFailure({ reason, text: documents.get(tabs.getState().active ?? '')?.text }),
    );
    return () => formatter.dispose();
  }, [documents, tabs]);

  if (!failure || failure.text !== text) return null;
  return (
    <Notice tone="warn">
      <strong>The file was not formatted.</strong> {failure.reason}
    </Notice>
  );
}
