import * as z from 'zod';
import { InputError } from '../../../core/errors.ts';
import { shapeTemplate } from '../../../core/prices/shape-template.ts';
import { dayField, nameField } from '../../../core/study/fields.ts';
import { INTERVAL_MINUTES } from '../../../core/time/instant.ts';
import { PJM_ZONE } from '../../../core/time/zone.ts';
import { naming } from '../../files.ts';
import { IMPORT_LIMITS } from '../../importers/limits.ts';
import { optionsSchema } from '../../importers/options.ts';
import { FileRefusal } from '../../importers/placing.ts';
import { readPartCommand } from '../../importers/read/part-command.ts';
import { listImports, undoImports } from '../../store/imports.ts';
import { command } from '../command.ts';

const importer = () => import('../../importers/import-files.ts');
const previewer = () => import('../../importers/preview.ts');
const walker = () => import('../../importers/walk.ts');

const paths = z.strictObject({
  paths: z.array(z.string()).min(1),
  options: optionsSchema.default({}),
});
const uploaded = z.strictObject({
  upload: z.string(),
  name: z.string().max(1000),
  inFolder: z.boolean().optional(),
  options: optionsSchema.default({}),
});

export const importPaths = command({
  name: 'prices.importPaths',
  input: paths,
  async run({ paths: given, options }, context) {
    const files = (await walker()).findFiles(given).map((file) => ({ ...file, options }));
    return (await importer()).importFiles(files, context);
  },
});

export const previewPath = command({
  name: 'prices.previewPath',
  input: paths,
  async run({ paths: given, options }, context) {
    const [file, another] = (await walker()).findFiles(given);
    if (another) throw new InputError('--preview takes one file.');
    const { previewFile } = await previewer();
    return naming(file!.name, () => previewFile({ ...file!, options }, context));
  },
});

/** Gives the report, or the refusal of one file with what the window should ask about it. */
const importUploads = command({
  name: 'prices.import',
  lane: 'long',
  input: z.strictObject({ files: z.array(uploaded).min(1).max(IMPORT_LIMITS.files) }),
  async run(input, context) {
    const files = input.files.map((file) => ({
      ...file,
      path: context.uploadPath(file.upload),
      confirm: true,
    }));
    try {
      return { report: await (await importer()).importFiles(files, context) };
    } catch (error) {
      if (!(error instanceof FileRefusal)) throw error;
      const { fileIndex, place, message, questions } = error;
      return { refusal: { fileIndex, place, message, questions } };
    }
  },
});

const previewUpload = command({
  name: 'prices.preview',
  lane: 'long',
  input: uploaded.extend({ tableName: z.string().optional() }),
  run: async (file, context) =>
    (await previewer()).previewFile({ ...file, path: context.uploadPath(file.upload) }, context),
});

export const importLog = command({
  name: 'prices.imports',
  lane: 'read',
  input: z.strictObject({}),
  run: (_, { db }) => ({ imports: listImports(db) }),
});

export const undoImport = command({
  name: 'prices.undoImports',
  lane: 'long',
  input: z.strictObject({ ids: z.array(z.int()).min(1) }),
  run: ({ ids }, { db }) => ({ undone: undoImports(db, ids) }),
});

export const template = command({
  name: 'prices.shapeTemplate',
  lane: 'read',
  input: z.strictObject({
    from: dayField,
    to: dayField,
    minutes: z.literal(INTERVAL_MINUTES).default(60),
    timeZone: nameField.default(PJM_ZONE),
  }),
  run: (request) => new TextEncoder().encode(shapeTemplate(request)),
});

export const importCommands = [
  importUploads,
  previewUpload,
  readPartCommand,
  importLog,
  undoImport,
  template,
] as const;
