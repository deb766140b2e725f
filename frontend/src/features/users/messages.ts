import { catalogue } from "@/i18n";

export const t = catalogue({
  title: { en: "Users and tokens", pt: "Usuários e tokens", ptPT: "Utilizadores e tokens" },
  users: { en: "Users", pt: "Usuários", ptPT: "Utilizadores" },
  add: { en: "New account", pt: "Nova conta" },
  edit: { en: "Edit the account", pt: "Editar conta" },
  search: { en: "Name or username", pt: "Nome ou usuário", ptPT: "Nome ou utilizador" },
  empty: { en: "No accounts.", pt: "Não há contas." },
  portalElsewhere: {
    en: "A portal account is created on its customer’s page.",
    pt: "As contas do portal são criadas na página de cada cliente.",
  },
  activity: { en: "Activity", pt: "Atividade" },
  noPortalAccounts: {
    en: "With a portal account, this customer sees its instruments and certificates, and nothing else.",
    pt: "Com uma conta do portal, este cliente vê os seus instrumentos e certificados, e nada mais.",
  },
  printed: { en: "As it is printed on certificates.", pt: "Como sai nos certificados." },
  passwordHelp: { en: "At least 10 characters.", pt: "Pelo menos 10 caracteres." },
  passwordOptional: {
    en: "At least 10 characters. Without one, only API tokens work.",
    pt: "Pelo menos 10 caracteres. Sem ela, só funcionam os tokens da API.",
  },
  passwordKept: {
    en: "Leave it blank to keep the present one.",
    pt: "Deixe em branco para manter a atual.",
  },
  newPassword: { en: "New password", pt: "Nova senha", ptPT: "Nova palavra-passe" },
  currentPassword: { en: "Present password", pt: "Senha atual", ptPT: "Palavra-passe atual" },
  repeatPassword: {
    en: "Repeat the password",
    pt: "Repita a senha",
    ptPT: "Repita a palavra-passe",
  },
  passwordsDiffer: {
    en: "The two passwords differ.",
    pt: "As duas senhas são diferentes.",
    ptPT: "As duas palavras-passe são diferentes.",
  },
  changePassword: { en: "Change the password", pt: "Alterar senha", ptPT: "Alterar palavra-passe" },
  passwordChanged: {
    en: "Password changed. Your other sign-ins have ended.",
    pt: "Senha alterada. As suas outras sessões foram encerradas.",
    ptPT: "Palavra-passe alterada. As suas outras sessões foram terminadas.",
  },
  noRole: { en: "Choose at least one role.", pt: "Escolha pelo menos um perfil." },
  technician: { en: "Calibrates and submits for approval.", pt: "Calibra e envia para aprovação." },
  signatory: {
    en: "Approves and withdraws certificates; keeps the procedures.",
    pt: "Aprova e cancela certificados; mantém os procedimentos.",
    ptPT: "Aprova e anula certificados; mantém os procedimentos.",
  },
  admin: {
    en: "Manages accounts, settings and procedures.",
    pt: "Gerencia contas, configurações e procedimentos.",
    ptPT: "Gere contas, definições e procedimentos.",
  },
  auditor: { en: "Reads everything, changes nothing.", pt: "Lê tudo, não altera nada." },
  archiveHelp: {
    en: "An archived account cannot sign in, and its tokens have ended for good.",
    pt: "Uma conta arquivada não pode entrar, e os seus tokens foram revogados de vez.",
  },
  account: { en: "My account", pt: "Minha conta", ptPT: "A minha conta" },
  accountHelp: {
    en: "Your name and job title go on certificates, so only an administrator changes them.",
    pt: "O nome e o cargo saem nos certificados, por isso só um administrador os altera.",
  },

  tokens: { en: "API tokens", pt: "Tokens da API" },
  noTokens: {
    en: "A token lets a program use the API with an account's permissions.",
    pt: "Um token permite que um programa use a API com as permissões de uma conta.",
  },
  addToken: { en: "New token", pt: "Novo token" },
  tokenName: { en: "What it is for", pt: "Para que serve" },
  forever: { en: "No limit", pt: "Sem limite" },
  create: { en: "Create", pt: "Criar" },
  revoke: { en: "Revoke", pt: "Revogar" },
  revokeTitle: { en: "Revoke “{name}”?", pt: "Revogar “{name}”?" },
  revokeHelp: {
    en: "Programs that use this token lose their access at once.",
    pt: "Os programas que usam este token perdem o acesso imediatamente.",
  },
  emailHelp: {
    en: "For notices of approvals, returns and due dates.",
    pt: "Para avisos de aprovações, devoluções e vencimentos.",
  },
  resetEmailHelp: {
    en: "For resetting a forgotten password.",
    pt: "Para redefinir uma senha esquecida.",
    ptPT: "Para redefinir uma palavra-passe esquecida.",
  },
  samePassword: { en: "Choose a different one.", pt: "Escolha uma diferente da atual." },
  lastSeen: { en: "Last used", pt: "Último uso", ptPT: "Última utilização" },

  secondFactor: { en: "Second factor", pt: "Segundo fator" },
  identity: { en: "Identity linked", pt: "Identidade vinculada", ptPT: "Identidade associada" },
  restore: { en: "Restore", pt: "Restaurar" },
  restored: { en: "Restored", pt: "Restaurado" },
  endAccess: {
    en: "End sign-ins and tokens",
    pt: "Encerrar sessões e tokens",
    ptPT: "Terminar sessões e tokens",
  },
  removeSecondFactor: { en: "Remove the second factor", pt: "Remover o segundo fator" },
  unlink: {
    en: "Unlink the identity",
    pt: "Desvincular a identidade",
    ptPT: "Desassociar a identidade",
  },
  endsAccess: {
    en: "The account’s sign-ins and API tokens end for good, with any tokens that it made for customers.",
    pt: "As sessões e os tokens da API da conta são encerrados de vez, inclusive os tokens que ela criou para clientes.",
    ptPT: "As sessões e os tokens da API da conta terminam de vez, incluindo os tokens que ela criou para clientes.",
  },
  locksKey: {
    en: "A personal signing key is locked until its holder unlocks it.",
    pt: "Uma chave de assinatura pessoal fica bloqueada até o titular a desbloquear.",
  },
  customerArchiving: {
    en: "If this customer has portal accounts, they can no longer sign in, and their API tokens end for good.",
    pt: "Se este cliente tem contas do portal, elas deixam de poder entrar, e os seus tokens da API são revogados de vez.",
  },
  customerArchived: {
    en: "Its customer is archived, so this account cannot sign in.",
    pt: "O cliente está arquivado, por isso esta conta não pode entrar.",
  },
  makeSure: {
    en: "Make sure that it is this person who asks.",
    pt: "Confirme que é mesmo esta pessoa que está pedindo.",
    ptPT: "Confirme que é mesmo esta pessoa que o pede.",
  },
});
