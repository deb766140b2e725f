import { can } from "@/api";
import { Page, UrlTabs, AddButton } from "@/kit";
import { t } from "./messages";
import { AccessRules } from "./rules/AccessRules";
import { t as rules } from "./rules/messages";
import { Tokens } from "./Tokens";
import { openUser } from "./UserForm";
import { UserList } from "./UserList";

export default function UsersPage() {
  return (
    <Page
      title={t("title")}
      subtitle={t("portalElsewhere")}
      actions={can("administer") && <AddButton onClick={() => openUser()}>{t("add")}</AddButton>}
    >
      <UrlTabs
        tabs={[
          { value: "users", label: t("users"), content: <UserList /> },
          { value: "tokens", label: t("tokens"), content: <Tokens /> },
          { value: "rules", label: rules("rules"), content: <AccessRules /> },
        ]}
      />
    </Page>
  );
}
