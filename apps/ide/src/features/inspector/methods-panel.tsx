import { Slot } from '../../data/registry.tsx';
import { useTrace } from '../../data/trace/live-trace.ts';
import { Panel } from './panel.tsx';

export function MethodsPanel() {
  const module = useTrace((trace) => trace.module?.id ?? '');
  const methods = useTrace((trace) => trace.module?.methods) ?? [];
  const live = useTrace((trace) => trace.live);

  return (
    <Panel
      name="Methods"
      summary={methods.length || undefined}
      empty={
        live
          ? methods.length === 0 && 'Each public method of the running driver gets a form here.'
          : 'This trace is not live, so nothing can be invoked.'
      }
    >
      <Slot name="module.methods" props={{ module, methods }} />
    </Panel>
  );
}
