import { classes } from './browser.ts';
import { ChipPanel } from './chip-panel.tsx';
import { FindingsPanel } from './findings-panel.tsx';
import { GlassPanel } from './glass-panel.tsx';
import { Heading } from './heading.tsx';
import { LogPanel } from './log-panel.tsx';
import { ScreensPanel } from './screens-panel.tsx';
import { ScriptPanel } from './script/script-panel.tsx';
import type { Props } from './state/session.ts';
import { Transport } from './transport.tsx';
import { WavesPanel } from './waves/waves-panel.tsx';

const USUAL_COLUMNS = 20;

export function App({ session }: Props) {
  const { playground } = session;
  const { geometry, screens } = session.recording.value;
  return (
    <>
      <Heading session={session} />
      <main class={classes({ 'has-script': playground, 'has-wide-glass': geometry.columns > USUAL_COLUMNS })}>
        <GlassPanel session={session} />
        <div class="run">
          <Transport session={session} />
          {screens.length > 1 && <ScreensPanel session={session} />}
        </div>
        <FindingsPanel session={session} />
        <LogPanel session={session} />
        {playground && <ScriptPanel session={session} playground={playground} />}
        <WavesPanel session={session} />
        <ChipPanel session={session} />
      </main>
    </>
  );
}
