import { useState } from "react";
import { api, call, can, me, type Schema } from "@/api";
import { formatDate, formatDateTime } from "@/i18n";
import {
  confirmAction,
  Fields,
  Form,
  IntegerField,
  openDialog,
  RecordList,
  Section,
  TextField,
  useApiForm,
  AddButton,
  revocableColumns,
  ShownOnce,
} from "@/kit";
import { label, named } from "@/vocabulary";
import { t } from "./messages";
import type { User } from "./UserForm";

function NewToken({ user, close }: { user: User; close: () => void }) {
  const [token, setToken] = useState<Schema<"NewToken">>();
  const form = useApiForm({
    initial: { name: "", expires_in_days: 365 },
    submit: (values) => call(api.POST("/tokens", { body: { ...values, user_id: user.id } })),
    onDone: setToken,
  });
  if (token) return <ShownOnce label={token.name} secret={token.token} close={close} />;
  return (
    <Form form={form} submitLabel={t("create")} onCancel={close}>
      <Fields>
        <TextField name="name" label={t("tokenName")} required data-autofocus />
        <IntegerField {...named("expires_in_days")} placeholder={t("forever")} />
      </Fields>
    </Form>
  );
}

const revoke = ({ id, name }: Schema<"TokenOut">) =>
  confirmAction({
    title: t("revokeTitle", { name }),
    message: t("revokeHelp"),
    confirm: t("revoke"),
    danger: true,
    action: () => call(api.POST("/tokens/{id}/revoke", { params: { path: { id } } })),
  });

/** One account's tokens, or everyone's. Nobody makes a token for another member of staff. */
export function Tokens({ user }: { user?: User }) {
  const own = user?.id === me().user.id;
  const mayAdd = user && !user.archived && (own || (user.customer_id && can("administer")));
  const add = (owner: User) =>
    openDialog(t("addToken"), (close) => <NewToken user={owner} close={close} />);
  return (
    <Section
      flush
      title={user && t("tokens")}
      actions={
        mayAdd && (
          <AddButton size="xs" onClick={() => add(user)}>
            {t("addToken")}
          </AddButton>
        )
      }
    >
      <RecordList
        path="/tokens"
        params={{ query: { user_id: user?.id } }}
        search={user ? undefined : t("search")}
        empty={t("noTokens")}
        columns={[
          { header: t("tokenName"), cell: (token) => token.name },
          !user && { header: label("username"), cell: (token) => token.username },
          { header: label("created_at"), cell: (token) => formatDate(token.created_at) },
          { header: label("expires_at"), cell: (token) => formatDate(token.expires_at) },
          {
            header: t("lastSeen"),
            wide: true,
            cell: (token) => formatDateTime(token.last_seen_at),
          },
          ...revocableColumns((own || can("administer")) && revoke),
        ]}
      />
    </Section>
  );
}
