import { Button, Text } from '@mantine/core';
import { Component, type ReactNode } from 'react';
import { saveProject } from '../state/files';
import { describeFailure, reportFailure, reporting } from '../state/notices';

/** Keeps a fault in one panel from taking the others, and the user's work, with it. */
export class Guard extends Component<
  { children: ReactNode; onFault?: () => void },
  { fault?: string }
> {
  override state: { fault?: string } = {};

  static getDerivedStateFromError(error: unknown): { fault: string } {
    return { fault: describeFailure(error) };
  }

  override componentDidCatch(error: unknown): void {
    if (this.props.onFault) reportFailure(error);
    this.props.onFault?.();
  }

  override render(): ReactNode {
    if (this.state.fault === undefined) return this.props.children;
    return (
      <div className="empty" role="alert">
        <Text size="sm">This panel met a fault in Pelform: {this.state.fault}</Text>
        <Button variant="default" onClick={() => this.setState({ fault: undefined })}>
          Try again
        </Button>
        <Button variant="default" onClick={reporting(saveProject)}>
          Save the project as a file
        </Button>
      </div>
    );
  }
}
