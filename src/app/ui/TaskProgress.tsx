import { Button, Group, Loader, Text } from '@mantine/core';
import { useEffect, useMemo, useRef, useState, type ReactNode } from 'react';
import { runTask, type TaskArguments } from '../engine/client';
import type { Tasks } from '../engine/tasks';
import { counted } from './format';

interface Task {
  /** How far the task has got. Absent when none is running. */
  pages?: number;
  /** Cancels any task that is still running. */
  start<Name extends keyof Tasks>(
    name: Name,
    ...given: TaskArguments<Name>
  ): ReturnType<Tasks[Name]>;
  cancel(): void;
}

/** One long task at a time, which ends with the component. */
export function useTask(): Task {
  const [pages, setPages] = useState<number>();
  const current = useRef<AbortController>(undefined);
  const controls = useMemo((): Task => {
    const cancel = (): void => current.current?.abort();
    return {
      cancel,
      start(name, ...given) {
        cancel();
        const own = new AbortController();
        current.current = own;
        const show = (done: number | undefined): void => {
          if (current.current === own) setPages(done);
        };
        const end = (): void => {
          show(undefined);
          if (current.current === own) current.current = undefined;
        };
        show(0);
        const result = runTask(name, given, own.signal, show);
        (result as Promise<unknown>).then(end, end);
        return result;
      },
    };
  }, []);
  useEffect(() => controls.cancel, [controls]);
  return { ...controls, pages };
}

export function TaskProgress({ task }: { task: Task }): ReactNode {
  if (task.pages === undefined) return null;
  return (
    <Group gap={8} role="status" aria-label="Progress">
      <Loader size={14} />
      <Text size="xs">{task.pages ? `${counted(task.pages, 'page')} done` : 'Working…'}</Text>
      <Button variant="subtle" size="compact-xs" onClick={task.cancel}>
        Cancel
      </Button>
    </Group>
  );
}
