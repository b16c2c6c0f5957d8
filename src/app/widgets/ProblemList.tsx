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
  const sorted = problems.toSorted((a, b) => ORDER.indexOf(a.severity) - ORDER.indexOf(b.severity));
  return (
    <ul className="problems" aria-label={label}>
      {sorted.map((problem, index) => {
        const { severity, place } = problem;
        const Icon = ICONS[severity];
        const located = project && locate(project, place.element);
        const content = (
          <>
            <Icon size={14} className={severity} aria-label={severity} />
            <span>
              {describeFault(problem)}{' '}
              <small>{located ? describeEntity(located) : place.file}</small>
              {problem.accepted && <i> Accepted: {problem.accepted}</i>}
            </span>
          </>
        );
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
