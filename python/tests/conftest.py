"""The tests run against the installed wheel. Those in this process share one JVM."""

import fermion_twa

fermion_twa.start(progress=False)
