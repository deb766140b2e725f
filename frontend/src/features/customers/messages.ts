import { catalogue } from "@/i18n";

export const t = catalogue({
  title: { en: "Customers", pt: "Clientes" },
  add: { en: "New customer", pt: "Novo cliente" },
  edit: { en: "Edit the customer", pt: "Editar cliente" },
  search: {
    en: "Name, tax number or contact",
    pt: "Nome, CNPJ ou contato",
    ptPT: "Nome, NIF ou contacto",
  },
  empty: {
    en: "No customers yet. Add one, or import your list from a spreadsheet.",
    pt: "Ainda não há clientes. Cadastre um ou importe a sua lista de uma planilha.",
    ptPT: "Ainda não há clientes. Registe um ou importe a sua lista de uma folha de cálculo.",
  },
  addressHelp: {
    en: "Printed on its certificates, which cannot be issued without it.",
    pt: "Sai nos certificados, que não podem ser emitidos sem ele.",
    ptPT: "Sai nos certificados, que não podem ser emitidos sem ela.",
  },
  automatic: { en: "From the tax number", pt: "Conforme o número fiscal" },
  certificateLanguage: { en: "Language of its certificates", pt: "Idioma dos certificados" },
  asLaboratory: { en: "The laboratory's", pt: "O do laboratório" },
  intervalHelp: {
    en: "Only if the customer agreed to a printed due date.",
    pt: "Só se o cliente aceitou a data da próxima calibração no certificado.",
  },
  notesHelp: { en: "The customer does not see them.", pt: "O cliente não as vê." },
  more: {
    en: "Contact and preferences",
    pt: "Contato e preferências",
    ptPT: "Contacto e preferências",
  },
  instruments: { en: "Instruments", pt: "Instrumentos" },
  certificates: { en: "Certificates", pt: "Certificados" },
  portal: { en: "Portal accounts", pt: "Contas do portal" },
  noAddress: {
    en: "It has no address, so no certificate can be issued to it yet.",
    pt: "Falta o endereço, sem o qual não se emitem certificados para este cliente.",
    ptPT: "Falta a morada, sem a qual não se emitem certificados para este cliente.",
  },
  dueDigest: {
    en: "Monthly reminder of calibrations, by e-mail",
    pt: "Lembrete mensal de calibrações, por e-mail",
  },
});
