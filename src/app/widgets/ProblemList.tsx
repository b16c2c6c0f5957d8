import { Button } from '@mantine/core';
import { CircleAlert, Info, TriangleAlert } from 'lucide-react';
import type { ReactNode } from 'react';
import { isPresent } from '../../core/base/collections';
import { describeFault, type Diagnostic } from '../../core/base/diagnostics';
import { applyFix } from '../../core/edits/fixes';
import { locate } from '../../core/project/entities';
import { describeEntity } from '../../core/project/labels';
import { edit } from '../state/history';
import { goToRecord, goToSide, select } from '../state/selection';
import { showDrawer, useStore } from '../state/store';
import { Accepting } from './Accepting';

const ICONS = { error: CircleAlert, warning: TriangleAlert, note: Info };
const ORDER = Object.keys(ICONS);

function gravestFirst(problems: readonly Diagnostic[]): Diagnostic[] {
  return problems.toSorted((a, b) => ORDER.indexOf(a.severity) - ORDER.indexOf(b.severity));
}

function ProblemText({ problem, where }: { problem: Diagnostic; where?: string }): ReactNode {
  const { severity } = problem;
  const Icon = ICONS[severity];
  return (
    <>
      <Icon size={14} className={severity} aria-label={severity} />
      <span>
        {describeFault(problem)} <small>{where}</small>
        {problem.accepted && <i> Accepted: {problem.accepted}</i>}
      </span>
    </>
  );
}

/** Those of a file that is not part of the open project, so there is nothing to go to or accept. */
export function FileProblemList({ problems }: { problems: readonly Diagnostic[] }): ReactNode {
  return (
    <ul className="problems" aria-label="Problems">
      {gravestFirst(problems).map((problem, index) => (
        <li key={`${index} ${problem.code}`}>
          <div>
            <ProblemText problem={problem} where={problem.place.file} />
          </div>
        </li>
      ))}
    </ul>
  );
}

/** Each leads to its part of the design or its record. */
export function ProblemList({
  problems,
  label = 'Problems',
  onGo,
}: {
  label?: string;
  problems: readonly Diagnostic[];
  onGo?: () => void;
}): ReactNode {
  const project = useStore((state) => state.project);
  return (
    <ul className="problems" aria-label={label}>
      {gravestFirst(problems).map((problem, index) => {
        const { place } = problem;
        const located = project && locate(project, place.element);
        const where = located ? describeEntity(located) : place.file;
        const content = <ProblemText problem={problem} where={where} />;
        function go(): void {
          if (place.page) goToSide(place.page - 1);
          if (located) select([located.entity.id], undefined, place.page && place.page - 1);
          if (place.record) goToRecord(place.record - 1);
          if (place.record) showDrawer('data');
          onGo?.();
        }
        return (
          <li key={`${index} ${problem.code} ${place.element ?? ''}`}>
            {located || place.record || place.page ? (
              <button onClick={go}>{content}</button>
            ) : (
              <div>{content}</div>
            )}
            {[problem.fix, problem.otherFix].filter(isPresent).map((fix) => (
              <Button
                key={fix.label}
                variant="light"
                size="compact-xs"
                onClick={() => edit((draft) => applyFix(draft, fix))}
              >
                {fix.label}
              </Button>
            ))}{' '}
            <Accepting problem={problem} />
          </li>
        );
      })}
    </ul>
  );
}
