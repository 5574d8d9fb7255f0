function find<Kind extends HTMLElement>(id: string, kind: new () => Kind): Kind {
  const found = document.getElementById(id);
  if (!(found instanceof kind)) throw new Error(`index.html has no ${kind.name} with the id "${id}".`);
  return found;
}

export const page = {
  editor: find('editor', HTMLElement),
  example: find('example', HTMLSelectElement),
  language: find('language', HTMLSelectElement),
  notice: find('notice', HTMLElement),
  preset: find('preset', HTMLSelectElement),
  reports: find('reports', HTMLElement),
  share: find('share', HTMLButtonElement),
  summary: find('summary', HTMLElement),
  versions: find('versions', HTMLElement),
};
