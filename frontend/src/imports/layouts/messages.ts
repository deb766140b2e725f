import { catalogue } from "@/i18n";

export const t = catalogue({
  title: { en: "Sheet layouts", pt: "Modelos de planilha", ptPT: "Modelos de folha" },
  help: {
    en: "Each says which cells of a kind of sheet hold what, and is offered for the next file like it.",
    pt: "Cada um diz o que há em cada célula de um tipo de planilha, e é oferecido para o próximo arquivo parecido.",
    ptPT: "Cada um diz o que há em cada célula de um tipo de folha, e é oferecido para o próximo ficheiro parecido.",
  },
  empty: {
    en: "None yet. When you import a file, mark its cells and save that as a layout.",
    pt: "Ainda não há nenhum. Ao importar um arquivo, marque as células e salve isso como modelo.",
    ptPT: "Ainda não há nenhum. Ao importar um ficheiro, marque as células e guarde isso como modelo.",
  },
  layout: { en: "Saved layout", pt: "Modelo de planilha", ptPT: "Modelo de folha" },
  none: { en: "None", pt: "Nenhum" },
  changed: { en: "{name} (changed)", pt: "{name} (alterado)" },
  offered: {
    en: "This file may be in the layout “{name}”.",
    pt: "Este arquivo pode estar no modelo “{name}”.",
    ptPT: "Este ficheiro pode estar no modelo “{name}”.",
  },
  use: { en: "Use this layout", pt: "Usar este modelo" },
  drop: { en: "Read it without the layout", pt: "Ler sem o modelo" },
  save: { en: "Save as a layout", pt: "Salvar como modelo", ptPT: "Guardar como modelo" },
  saveHelp: {
    en: "Everyone in the laboratory is offered it for the next file with the same labels, even one with more rows.",
    pt: "Será oferecido a todos no laboratório para o próximo arquivo com os mesmos rótulos, mesmo que tenha mais linhas.",
    ptPT: "Será oferecido a todos no laboratório para o próximo ficheiro com os mesmos rótulos, mesmo que tenha mais linhas.",
  },
  alsoKept: {
    en: "These will hold for every file that is read with it: {values}.",
    pt: "Isto valerá para todo arquivo lido com ele: {values}.",
    ptPT: "Isto valerá para todos os ficheiros lidos com ele: {values}.",
  },
  replace: { en: "Replace the layout “{name}”", pt: "Substituir o modelo “{name}”" },
  saved: { en: "Layout saved", pt: "Modelo salvo", ptPT: "Modelo guardado" },
  rename: { en: "Rename", pt: "Renomear", ptPT: "Mudar o nome" },
  serves: { en: "Used to", pt: "Serve para" },
  cells: { en: "Cells", pt: "Células" },
  updated: { en: "Last changed", pt: "Alterado em" },
});
