package spindle.flatsat.internal.scenario;

import spindle.flatsat.internal.scenario.Summary.Verdict;

/** Something that must be so of a run: an expectation of the scenario, or an invariant of every run. */
interface Check extends Observer {

    Verdict verdict();
}
