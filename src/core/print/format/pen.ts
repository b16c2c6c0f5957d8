import type { Descriptor } from '../../afp/linedata/descriptor';
import type { DataMap } from '../../afp/linedata/page-map';
import { marginsAlong } from './margins';
import type { Run } from './runs';
import type { FormatSetting } from './setting';

const NO_RUNS: readonly Run[] = [];

/** The current inline position. The last text is measured only if something follows on from it. */
export class Pen {
  /** Whether it stands at the end of what a printer was last sent. */
  isInText = false;
  private start: number | undefined;
  private runs = NO_RUNS;

  constructor(
    private readonly setting: FormatSetting,
    private readonly dataMap: DataMap,
  ) {}

  /** Line Data, XMD, IPos: where nothing has printed, a relative position counts from the margin. */
  startOf({ inline, xml, turn }: Descriptor): number {
    if (inline !== undefined && !xml?.isInlineRelative) return inline;
    const start = this.start ?? (xml ? marginsAlong(this.dataMap, turn).left : 0);
    return start + this.widthOf(this.runs) + (inline ?? 0);
  }

  widthOf(runs: readonly Run[]): number {
    const inches = runs.reduce(
      (sum, { font, bytes }) => sum + this.setting.measure(font, bytes),
      0,
    );
    return inches * this.dataMap.environment.unitsPerInch;
  }

  moveTo(inline: number): void {
    this.write(inline, NO_RUNS, false);
  }

  lift(): void {
    this.moveTo(0);
    this.start = undefined;
  }

  /** Unless it `isWhole`, the blanks at the text's end were not sent. */
  write(start: number, runs: readonly Run[], isWhole: boolean): void {
    this.start = start;
    this.runs = runs;
    this.isInText = isWhole && runs.length > 0;
  }
}
