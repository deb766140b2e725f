import { catalogue } from "@/i18n";

export const t = catalogue({
  title: { en: "Import readings", pt: "Importar leituras" },
  drop: {
    en: "Drop a folder or several files here",
    pt: "Arraste uma pasta ou vários arquivos para cá",
    ptPT: "Arraste uma pasta ou vários ficheiros para aqui",
  },
  hint: {
    en: "Each is matched to its item by the identification or serial number in a cell, in a sheet's name or in its own name. You check the matches before anything is written.",
    pt: "Cada um é associado ao seu item pela identificação ou pelo número de série, numa célula, no nome da aba ou no seu próprio nome. Você confere tudo antes de gravar.",
    ptPT: "Cada um é associado ao seu item pela identificação ou pelo número de série, numa célula, no nome da folha ou no seu próprio nome. Confere tudo antes de gravar.",
  },
  chooseFolder: { en: "Choose a folder", pt: "Escolher pasta" },
  chooseFiles: { en: "Choose files", pt: "Escolher arquivos", ptPT: "Escolher ficheiros" },
  addFolder: { en: "Add a folder", pt: "Adicionar pasta" },
  addFiles: { en: "Add files", pt: "Adicionar arquivos", ptPT: "Adicionar ficheiros" },
  noFiles: {
    en: "The folder has no files.",
    pt: "A pasta não tem arquivos.",
    ptPT: "A pasta não tem ficheiros.",
  },
  tooMany: {
    en: "There are more than {most} files. Choose the order's own folder.",
    pt: "São mais de {most} arquivos. Escolha a pasta da própria ordem.",
    ptPT: "São mais de {most} ficheiros. Escolha a pasta da própria ordem.",
  },
  notASheet: {
    en: "It is not a spreadsheet.",
    pt: "Não é uma planilha.",
    ptPT: "Não é uma folha de cálculo.",
  },
  tooLarge: { en: "It is larger than 10 MB.", pt: "Tem mais de 10 MB." },
  unreadable: { en: "It could not be opened.", pt: "Não foi possível abrir." },
  of: { en: "{what}: {name}", pt: "{what}: {name}" },
  item: { en: "Item", pt: "Item" },
  chooseItem: { en: "Choose the item…", pt: "Escolha o item…" },
  chooseProcedure: { en: "Choose the procedure…", pt: "Escolha o procedimento…" },
  cell: { en: "Named in a cell", pt: "Citado numa célula", ptPT: "Referido numa célula" },
  sheet: { en: "By the sheet's name", pt: "Pelo nome da aba", ptPT: "Pelo nome da folha" },
  file: { en: "By the file's name", pt: "Pelo nome do arquivo", ptPT: "Pelo nome do ficheiro" },
  ready: { en: "Ready", pt: "Pronto" },
  question: { en: "Question", pt: "Dúvida" },
  unmatched: { en: "No item", pt: "Sem item" },
  leftOut: { en: "Left out", pt: "De fora" },
  written: { en: "Written", pt: "Gravado" },
  seeSheet: { en: "See the sheet", pt: "Ver a planilha", ptPT: "Ver a folha" },
  weighings: { en: "{count} weighing|{count} weighings", pt: "{count} pesagem|{count} pesagens" },
  channels: { en: "{count} channels", pt: "{count} canais" },
  layout: { en: "layout “{name}”", pt: "modelo “{name}”" },
  skipped: {
    en: "{count} row was not read: {rows}|{count} rows were not read: {rows}",
    pt: "{count} linha não foi lida: {rows}|{count} linhas não foram lidas: {rows}",
  },
  rival: {
    en: "“{other}” has readings for the same series. Leave one out, or say which is from after an adjustment.",
    pt: "“{other}” tem leituras para a mesma série. Deixe um de fora, ou diga qual é de após o ajuste.",
  },
  stage: { en: "Stage", pt: "Etapa" },
  noStage: { en: "Before or after an adjustment?", pt: "Antes ou após o ajuste?" },
  replace: {
    en: "Replace {count} reading that is in the draft|Replace {count} readings that are in the draft",
    pt: "Substituir {count} leitura que já está no rascunho|Substituir {count} leituras que já estão no rascunho",
  },
  changed: {
    en: "The draft was changed meanwhile, so nothing was written to it. Check it again.",
    pt: "O rascunho foi alterado nesse meio-tempo, e nada foi gravado nele. Confira de novo.",
    ptPT: "O rascunho foi alterado entretanto, e nada foi gravado nele. Confira de novo.",
  },
  lacking: {
    en: "No file is for: {names}",
    pt: "Nenhum arquivo é de: {names}",
    ptPT: "Nenhum ficheiro é de: {names}",
  },
  waiting: {
    en: "{count} needs an answer, and is not written without it.|{count} need an answer, and are not written without it.",
    pt: "{count} precisa de resposta, e não é gravado sem ela.|{count} precisam de resposta, e não são gravados sem ela.",
  },
  done: {
    en: "{count} draft was filled.|{count} drafts were filled.",
    pt: "{count} rascunho foi preenchido.|{count} rascunhos foram preenchidos.",
  },
  fill: {
    en: "Fill {count} draft|Fill {count} drafts",
    pt: "Preencher {count} rascunho|Preencher {count} rascunhos",
  },
  fillIdle: { en: "Fill the drafts", pt: "Preencher os rascunhos" },
});
