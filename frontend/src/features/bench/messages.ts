import { catalogue } from "@/i18n";

export const t = catalogue({
  readings: { en: "Readings", pt: "Leituras" },
  setup: { en: "Set-up", pt: "Configuração" },
  results: { en: "Results", pt: "Resultados" },
  preview: {
    en: "Certificate preview",
    pt: "Prévia do certificado",
    ptPT: "Pré-visualização do certificado",
  },
  submit: { en: "Submit for approval", pt: "Enviar para aprovação" },
  submitted: { en: "Submitted for approval", pt: "Enviada para aprovação" },
  submitHelp: {
    en: "The readings and the result are then fixed, unless a signatory returns them.",
    pt: "As leituras e o resultado ficam fixados, a menos que um signatário os devolva.",
  },
  submitWarnings: {
    en: "The signatory will have to accept these warnings in writing.",
    pt: "O signatário terá de aceitar estes avisos por escrito.",
  },
  fixCells: {
    en: "A cell holds text that is not a reading. Correct it first.",
    pt: "Há uma célula com texto que não é uma leitura. Corrija-a primeiro.",
  },
  notSaved: {
    en: "The draft is not saved on the server yet.",
    pt: "O rascunho ainda não está salvo no servidor.",
    ptPT: "O rascunho ainda não está guardado no servidor.",
  },
  notReady: {
    en: "It cannot be submitted yet. See what is listed beside the readings.",
    pt: "Ainda não é possível enviar. Veja o que está listado junto às leituras.",
  },
  changedMeanwhile: {
    en: "Someone else has just changed this draft. Check it, then submit again.",
    pt: "Outra pessoa acabou de alterar este rascunho. Confira e envie de novo.",
  },
  returned: { en: "Returned by the signatory", pt: "Devolvida pelo signatário" },

  saved: { en: "Saved", pt: "Salvo", ptPT: "Guardado" },
  saving: { en: "Saving…", pt: "Salvando…", ptPT: "A guardar…" },
  offline: {
    en: "Offline: kept on this device",
    pt: "Sem conexão: guardado neste aparelho",
    ptPT: "Sem ligação: guardado neste aparelho",
  },
  refused: {
    en: "A value was not saved",
    pt: "Um valor não foi salvo",
    ptPT: "Um valor não foi guardado",
  },
  conflict: {
    en: "Waiting for your choice",
    pt: "Aguardando sua escolha",
    ptPT: "A aguardar a sua escolha",
  },
  closed: { en: "No longer a draft", pt: "Já não é um rascunho" },
  noRoom: {
    en: "This browser has no room to keep unsaved readings. Do not close the page until it says Saved.",
    pt: "Este navegador não tem espaço para guardar as leituras pendentes. Não feche a página até aparecer Salvo.",
    ptPT: "Este navegador não tem espaço para guardar as leituras pendentes. Não feche a página até aparecer Guardado.",
  },
  merged: {
    en: "This draft was also changed elsewhere. Those changes are now on screen, with yours.",
    pt: "Este rascunho também foi alterado em outro lugar. Essas alterações já aparecem na tela, junto com as suas.",
    ptPT: "Este rascunho também foi alterado noutro local. Essas alterações já aparecem no ecrã, com as suas.",
  },
  conflictTitle: {
    en: "Two people changed the same place",
    pt: "Duas pessoas alteraram o mesmo lugar",
    ptPT: "Duas pessoas alteraram o mesmo campo",
  },
  conflictHelp: {
    en: "Everything else has been combined. Choose what to keep in each of these.",
    pt: "Todo o resto foi combinado. Escolha o que manter em cada um destes.",
  },
  mine: { en: "Mine: {value}", pt: "O meu: {value}" },
  theirs: { en: "Theirs: {value}", pt: "O da outra pessoa: {value}" },
  allMine: { en: "All mine", pt: "Todos os meus" },
  allTheirs: { en: "All theirs", pt: "Todos os da outra pessoa" },
  keep: { en: "Keep these", pt: "Manter estes" },
  unsentTitle: {
    en: "Changes made on this device did not reach the server",
    pt: "Alterações feitas neste aparelho não chegaram ao servidor",
  },
  unsentHelp: {
    en: "The calibration had already left the draft stage, so it does not include them. If it is returned to draft, they are put back when you open it here.",
    pt: "A calibração já tinha deixado de ser rascunho e, por isso, não as inclui. Se for devolvida, elas serão repostas quando a abrir neste aparelho.",
  },
  discard: { en: "Discard them", pt: "Descartar" },
  discardHelp: { en: "They exist nowhere else.", pt: "Não existe outra cópia delas." },

  mainTable: { en: "Main table", pt: "Tabela principal" },
  importFile: { en: "Import a file", pt: "Importar arquivo", ptPT: "Importar ficheiro" },
  series: { en: "Series", pt: "Série" },
  mode: { en: "Reading mode", pt: "Modo de leitura" },
  "mode-tared": {
    en: "The balance is zeroed before each weighing.",
    pt: "A balança é zerada antes de cada pesagem.",
    ptPT: "A balança é tarada antes de cada pesagem.",
  },
  "mode-empty-loaded": {
    en: "Each weighing has its own two indications.",
    pt: "Cada pesagem tem as suas duas indicações.",
  },
  "mode-cumulative": {
    en: "Deliveries add up in the vessel.",
    pt: "As transferências se somam no recipiente.",
    ptPT: "As transferências somam-se no recipiente.",
  },
  "mode-subtractive": {
    en: "Each sample is drawn from the vessel.",
    pt: "Cada amostra é retirada do recipiente.",
  },
  modeChange: { en: "Change the reading mode?", pt: "Mudar o modo de leitura?" },
  modeChangeHelp: {
    en: "The readings stay as they are, but the masses worked out from them change.",
    pt: "As leituras ficam como estão, mas as massas calculadas a partir delas mudam.",
  },
  change: { en: "Change", pt: "Mudar" },
  massUnit: { en: "Unit of mass", pt: "Unidade de massa" },
  askTemperature: { en: "Ask for the temperature", pt: "Pedir a temperatura" },
  askEmpty: { en: "Ask for the empty weighing", pt: "Pedir a leitura do vazio" },
  each: { en: "At every weighing", pt: "Em todas as pesagens" },
  three: { en: "At the start, middle and end", pt: "No início, no meio e no fim" },
  first: { en: "At the first weighing only", pt: "Só na primeira pesagem" },
  keyNext: { en: "next reading", pt: "próxima leitura", ptPT: "leitura seguinte" },
  keyBack: { en: "previous reading", pt: "leitura anterior" },
  keyMove: { en: "any cell", pt: "qualquer célula" },
  keyRow: { en: "add a row", pt: "adicionar linha" },
  keyPaste: { en: "paste a block", pt: "colar um bloco" },
  keyUndo: { en: "undo", pt: "desfazer" },
  keyExclude: { en: "exclude or restore a reading", pt: "excluir ou repor uma leitura" },

  findings: { en: "Findings", pt: "Constatações" },
  toDo: { en: "Still to do", pt: "Falta" },
  ready: { en: "Ready to submit.", pt: "Pronta para enviar." },
  readyWarned: { en: "It can be submitted, with warnings.", pt: "Pode ser enviada, com avisos." },
  seriesLeft: {
    en: "{count} series has too few readings.|{count} series have too few readings.",
    pt: "{count} série ainda sem leituras suficientes.|{count} séries ainda sem leituras suficientes.",
  },
  noFigures: {
    en: "Figures will follow once the server answers.",
    pt: "Os resultados voltam assim que o servidor responder.",
  },
  noResult: {
    en: "There is no result yet. It appears once the ambient conditions and two weighings are in.",
    pt: "Ainda não há resultado. Ele aparece quando houver as condições ambientais e duas pesagens.",
  },
  previewLater: {
    en: "The preview appears once the calibration is ready to submit.",
    pt: "A prévia aparece quando a calibração estiver pronta para enviar.",
    ptPT: "A pré-visualização aparece quando a calibração estiver pronta para enviar.",
  },
  result: { en: "Result", pt: "Resultado" },
  at: { en: "at {temperature}", pt: "a {temperature}" },

  item: { en: "Item and dates", pt: "Item e datas" },
  certificate: { en: "Certificate", pt: "Certificado" },
  amendment: { en: "Amendment of {number}", pt: "Emenda do certificado {number}" },
  validUntil: {
    en: "Certificate {number}, valid until {date}",
    pt: "Certificado {number}, válido até {date}",
  },
  noCertificate: { en: "No certificate valid today", pt: "Sem certificado válido hoje" },
  newerRevision: {
    en: "The procedure has a newer revision.",
    pt: "O procedimento tem uma revisão mais recente.",
  },
  useRevision: { en: "Use it", pt: "Usar a mais recente" },
  give: { en: "Enter", pt: "Informar", ptPT: "Indicar" },
  value: { en: "Value", pt: "Valor" },
  measuredAt: { en: "Measured at", pt: "Medida a" },
  fromBatch: { en: "That of the water batch", pt: "A do lote de água" },
  notReduced: {
    en: "None: the result holds at the measured temperature",
    pt: "Nenhum: o resultado vale na temperatura medida",
    ptPT: "Nenhum: o resultado é válido à temperatura medida",
  },
  customersLanguage: { en: "The customer's", pt: "O do cliente" },
  placeHelp: { en: "Only if not at the laboratory", pt: "Só se for fora do laboratório" },
  tareHelp: {
    en: "The vessel and all else on the pan when it was zeroed",
    pt: "O recipiente e tudo o mais no prato ao zerar",
    ptPT: "O recipiente e tudo o mais no prato ao tarar",
  },
  blankNotPrinted: {
    en: "What is left blank is not printed on the certificate.",
    pt: "O que ficar em branco não sai no certificado.",
  },
  seriesOpen: {
    en: "{count} series still has blank rows, and no verdict. It can be submitted as it is.|{count} series still have blank rows, and no verdict. They can be submitted as they are.",
    pt: "{count} série ainda tem linhas em branco e não foi avaliada. Pode ser enviada como está.|{count} séries ainda têm linhas em branco e não foram avaliadas. Podem ser enviadas como estão.",
  },
  submitFailing: {
    en: "If it is submitted now, the certificate will show these results.",
    pt: "Se for enviada assim, o certificado mostrará esses resultados.",
  },
  notToAdjust: { en: "The customer asked not to adjust.", pt: "O cliente pediu para não ajustar." },
  share: {
    en: "The channels share their water and evaporation",
    pt: "Os canais compartilham a água e a evaporação",
    ptPT: "Os canais partilham a água e a evaporação",
  },
  shareHelp: {
    en: "They are read once for each volume, and hold for every channel.",
    pt: "São lidas uma vez por volume e valem para todos os canais.",
  },
  unshare: { en: "Read the water for each channel?", pt: "Ler a água em cada canal?" },
  unshareHelp: {
    en: "The shared temperatures leave the draft, and each channel will need its own. The audit trail keeps those already saved.",
    pt: "As temperaturas compartilhadas saem do rascunho, e cada canal precisará das suas. A trilha de auditoria mantém as que já foram salvas.",
    ptPT: "As temperaturas partilhadas saem do rascunho, e cada canal precisará das suas. O registo de auditoria mantém as que já foram guardadas.",
  },
  wettingsHelp: {
    en: "How many times each new tip was filled and emptied first; 0 for none",
    pt: "Quantas vezes cada ponteira nova foi enchida e esvaziada antes; 0 se nenhuma",
    ptPT: "Quantas vezes cada ponta nova foi cheia e esvaziada antes; 0 se nenhuma",
  },
  wettingsTooMany: {
    en: "Type a number from 0 to {most}.",
    pt: "Digite um número de 0 a {most}.",
    ptPT: "Escreva um número de 0 a {most}.",
  },
  deliveryHelp: {
    en: "In seconds. It is printed only if entered.",
    pt: "Em segundos. Só é impresso se for informado.",
    ptPT: "Em segundos. Só é impresso se for indicado.",
  },
  ruleOfOrder: {
    en: "Decision rule agreed in work order {number}",
    pt: "Regra de decisão acordada na ordem de serviço {number}",
  },
  ruleAgreed: {
    en: "Decision rule agreed with the customer",
    pt: "Regra de decisão acordada com o cliente",
  },
  airFromLogger: {
    en: "Import from a data logger",
    pt: "Importar do registrador",
    ptPT: "Importar do registador",
  },
  airReplace: {
    en: "Replace the ambient readings already entered?",
    pt: "Substituir as leituras do ambiente já inseridas?",
  },
  airTaken: {
    en: "{count} ambient reading entered.|{count} ambient readings entered.",
    pt: "{count} leitura do ambiente inserida.|{count} leituras do ambiente inseridas.",
  },
  airReplaceHelp: {
    en: "They leave the draft. The audit trail keeps those already saved.",
    pt: "Elas saem do rascunho. A trilha de auditoria mantém as que já foram salvas.",
    ptPT: "Saem do rascunho. O registo de auditoria mantém as que já foram guardadas.",
  },
});
