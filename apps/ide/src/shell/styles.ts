// The stylesheets of every view, in the order of the cascade.
import '@fontsource-variable/inter/wght.css';
import '@fontsource-variable/jetbrains-mono/wght.css';
import '../ui/styles/theme.css';
import '../ui/styles/base.css';
import '../ui/styles/controls.css';
import '../ui/page.css';
import '../features/site/site.css';
import '../features/access/access.css';
import '../ui/dialogs/modal.css';
import '../ui/forms.css';
import '../features/modules/definitions/definitions.css';
import '../features/modules/methods/methods.css';
import '../ui/values.css';
import './splash.css';
