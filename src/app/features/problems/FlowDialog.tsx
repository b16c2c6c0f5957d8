import { Modal, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import type { Flow } from '../../../core/scene/flow';
import { type FlowNode } from '../../../core/scene/flow';
import { engine } from '../../engine/client';
import { select } from '../../state/selection';
import { closeDialog, useProject } from '../../state/store';
import { useAnswer } from '../../state/use-answer';

const NO_FLOW: Flow = { columns: [[], [], []], links: [] };
const LEFTS = [0, 230, 640];
const WIDTHS = [160, 330, 200];
const HEIGHT = 52;
const STEP = 64;
const HEADINGS = ['While in', 'When', 'Start'];

export function FlowDialog(): ReactNode {
  const { columns, links } = useAnswer(() => engine().flow(), [useProject()]) ?? NO_FLOW;
  const rows = Math.max(...columns.map(({ length }) => length));
  const boxes = new Map<FlowNode, { left: number; top: number; width: number }>(
    columns.flatMap((nodes, column) =>
      nodes.map(
        (node, row) =>
          [
            node,
            {
              left: LEFTS[column] ?? 0,
              top: 26 + (row + (rows - nodes.length) / 2) * STEP,
              width: WIDTHS[column] ?? 0,
            },
          ] as const,
      ),
    ),
  );

  function curve([from, to]: [FlowNode, FlowNode]): string {
    const a = boxes.get(from);
    const b = boxes.get(to);
    if (!a || !b) return '';
    const x = a.left + a.width;
    const y = a.top + HEIGHT / 2;
    const endX = b.left;
    const endY = b.top + HEIGHT / 2;
    return `M${x},${y} C${x + 40},${y} ${endX - 45},${endY} ${endX},${endY} m-7,-4 l7,4 l-7,4`;
  }

  return (
    <Modal
      opened
      onClose={closeDialog}
      title="How conditions lead between page formats and copy groups"
      size={880}
    >
      {!links.length && (
        <Text size="sm">
          There is no condition yet. Select a print line or a field, and choose Add, Condition.
        </Text>
      )}
      {links.length > 0 && (
        <div className="flow" style={{ height: 26 + rows * STEP }}>
          <svg aria-hidden>
            {links.map((link, index) => (
              <path key={index} d={curve(link)} />
            ))}
          </svg>
          {HEADINGS.map((heading, column) => (
            <b key={heading} style={{ left: LEFTS[column] }}>
              {heading}
            </b>
          ))}
          {[...boxes].map(([node, box], index) => (
            <button
              key={index}
              style={{ ...box, height: HEIGHT }}
              disabled={!node.id}
              onClick={() => {
                closeDialog();
                select([node.id ?? '']);
              }}
            >
              <b>{node.title}</b>
              <span>{node.detail}</span>
            </button>
          ))}
        </div>
      )}
    </Modal>
  );
}
