// The stylesheets that only the workbench loads, in the order of the cascade. They follow those of styles.ts.
import './workbench.css';
import 'dockview-react/dist/styles/dockview.css';
import './dock/dock.css';
import '../features/editor/editor.css';
// Monaco's own stylesheets come with its code.
import 'monaco-editor/editor';
import 'monaco-editor/features/register.all';
import '../features/editor/history.css';
import '../features/specs/specs.css';
import '../ui/tail-list.css';
import '../ui/panel.css';
import '../features/inspector/inspector.css';
import '../features/inspector/events/event-card.css';
import '../features/files/search.css';
import '../ui/sidebar.css';
import '../features/files/files.css';
import '../features/files/gallery.css';
import '../features/recordings/recordings.css';
import '../features/modules/simulators/simulators.css';
import './palette.css';
