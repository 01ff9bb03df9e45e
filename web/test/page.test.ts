// Every scenario, in one process, so that Chromium starts once.

import "./idea";
import "./repl";
import "./results";
import "./keeping";
import "./links";
import "./lessons";
import "./agreement";
