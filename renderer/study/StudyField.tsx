import { type FieldPath, formatPath } from '../../core/errors.ts';
import { Field, type FieldProps } from '../ui/Field.tsx';
import { problemAt, useProblems } from './report.ts';
import { editStudy, useStudy } from './store.ts';

type Tree = Record<string | number, unknown>;

export function valueAtPath(root: unknown, path: FieldPath): unknown {
  return path.reduce((node, key) => (node as Tree | undefined)?.[key], root);
}

/** Sets a value, making the objects on the way to it. `undefined` removes the key. */
export function setAtPath(root: object, path: FieldPath, value: unknown): void {
  const parent = path.slice(0, -1).reduce((node, key) => (node[key] ??= {}) as Tree, root as Tree);
  if (value === undefined) delete parent[path.at(-1)!];
  else parent[path.at(-1)!] = value;
}

type StudyFieldProps = { path: FieldPath } & Omit<FieldProps, 'value' | 'onChange'> &
  Partial<Pick<FieldProps, 'value' | 'onChange'>>;

/** A field bound to one value of the open study. Left blank, the value takes its default. */
export function StudyField({ path, ...props }: StudyFieldProps) {
  const value = useStudy((state) => valueAtPath(state.draft, path)) as string | number | undefined;
  return (
    <Field
      value={String(value ?? '')}
      problem={problemAt(useProblems(), path)}
      onChange={(text) =>
        editStudy((draft) => setAtPath(draft, path, text || undefined), formatPath(path))
      }
      undoesInStudy
      {...props}
    />
  );
}

export const splitList = (text: string) =>
  text
    .split(/[,;]/)
    .map((item) => item.trim())
    .filter(Boolean);

/** A field bound to a list of texts, typed with commas between them. */
export function StudyListField({ path, ...props }: StudyFieldProps) {
  const items = useStudy((state) => valueAtPath(state.draft, path)) as unknown[] | undefined;
  return (
    <StudyField
      path={path}
      value={items?.join(', ') ?? ''}
      tidy={(text) => splitList(text).join(', ')}
      onChange={(text) =>
        editStudy(
          (draft) => setAtPath(draft, path, text ? splitList(text) : undefined),
          formatPath(path),
        )
      }
      {...props}
    />
  );
}
