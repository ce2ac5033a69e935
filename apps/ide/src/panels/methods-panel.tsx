import { MethodList } from '../invoking/method-list.tsx';
import { useTrace } from '../trace/live-trace.ts';
import { Panel } from './panel.tsx';

export function MethodsPanel() {
  const module = useTrace((trace) => trace.module?.id ?? '');
  const methods = useTrace((trace) => trace.module?.methods) ?? [];

  return (
    <Panel
      name="Methods"
      summary={methods.length || undefined}
      empty={methods.length === 0 && 'Each public method of the running driver gets a form here.'}
    >
      <MethodList module={module} methods={methods} />
    </Panel>
  );
}
