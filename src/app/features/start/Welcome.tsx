import { ActionIcon, Anchor, Button, Group, Text } from '@mantine/core';
import { FilePlus2, FolderOpen, Trash2 } from 'lucide-react';
import { useRef, useState, type ReactNode } from 'react';
import pictures from 'virtual:template-pictures';
import { keysOf } from '../../../core/base/collections';
import { TEMPLATES, type TemplateName } from '../../../core/project/templates';
import { openStored, recentWork } from '../../state/autosave';
import { chooseFiles, saveText } from '../../state/files';
import { reportFailure, reporting } from '../../state/notices';
import { openFiles, startFresh } from '../../state/open-files';
import { forget, storedText } from '../../state/storage';
import { showDialog } from '../../state/store';
import { replaceTwin } from '../../state/twins';
import { useAnswer } from '../../state/use-answer';
import { dated } from '../../ui/format';

function TemplateCard({ name, onShown }: { name: TemplateName; onShown: () => void }): ReactNode {
  const { title, summary, create } = TEMPLATES[name];
  return (
    <button
      className="card"
      aria-label={`${title} template`}
      onClick={reporting(() => {
        startFresh(create());
        return replaceTwin();
      })}
    >
      <span className="card-picture">
        <img
          className="drawing"
          src={pictures[name]}
          alt={`A page of the ${name}`}
          draggable={false}
          onLoad={onShown}
          onError={onShown}
        />
      </span>
      <b>{title}</b>
      <span>{summary}</span>
    </button>
  );
}

function RecentList(): ReactNode {
  const [doomed, setDoomed] = useState<string>();
  const [deletions, setDeletions] = useState(0);
  const recent = useAnswer(recentWork, [deletions]);
  if (!recent?.length) return null;
  return (
    <>
      <h2>Recent work in this browser</h2>
      <ul className="recent" aria-label="Recent work">
        {recent.map(({ key, name, title, savedAt, isDamaged }) => (
          <li key={key}>
            <button
              onClick={reporting(async () => {
                if (!isDamaged) return openStored(key);
                saveText(`${name} damaged.json`, await storedText(key));
              })}
            >
              <b>{name}</b> {isDamaged ? 'A damaged save, to download' : title}{' '}
              <small>{dated(savedAt)}</small>
            </button>
            {doomed === key ? (
              <Button
                autoFocus
                color="red.9"
                onBlur={() => setDoomed(undefined)}
                onClick={() => {
                  forget(key).then(() => setDeletions(deletions + 1), reportFailure);
                }}
              >
                Delete for good
              </Button>
            ) : (
              <ActionIcon aria-label={`Delete ${name}`} onClick={() => setDoomed(key)}>
                <Trash2 size={14} />
              </ActionIcon>
            )}
          </li>
        ))}
      </ul>
    </>
  );
}

/** `onShown` is called once the templates' pictures are there. */
export function Welcome({ onShown }: { onShown: () => void }): ReactNode {
  const coming = useRef(keysOf(TEMPLATES).length);
  function countPicture(): void {
    coming.current--;
    if (!coming.current) onShown();
  }
  return (
    <main className="welcome">
      <div>
        <h1>
          <img src="./icon.svg" alt="" width={30} height={30} /> Pelform
        </h1>
        <Text c="dimmed" size="sm">
          Design AFP overlays, page definitions and form definitions. Your files stay on this
          computer.
        </Text>
        <h2>Start from a template</h2>
        <div className="cards">
          {keysOf(TEMPLATES).map((name) => (
            <TemplateCard key={name} name={name} onShown={countPicture} />
          ))}
        </div>
        <div className="drop-zone">
          <Text size="sm" className="spring">
            Drop a print file here to have a form designed for it. Or drop a project, a PDF form,
            PPFA or OGL, compiled AFP or a copybook.
          </Text>
          <Button
            size="sm"
            variant="default"
            leftSection={<FolderOpen size={15} />}
            onClick={() => {
              chooseFiles().then(openFiles).catch(reportFailure);
            }}
          >
            Open files…
          </Button>
          <Button
            size="sm"
            leftSection={<FilePlus2 size={15} />}
            onClick={() => showDialog({ kind: 'new' })}
          >
            New blank form…
          </Button>
        </div>
        <Group gap="md" mt="sm">
          <Anchor component="button" size="sm" onClick={() => showDialog({ kind: 'library' })}>
            Resource library
          </Anchor>
          <Anchor component="button" size="sm" onClick={() => showDialog({ kind: 'shop' })}>
            Shop settings
          </Anchor>
        </Group>
        <RecentList />
      </div>
    </main>
  );
}
