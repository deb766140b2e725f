import { Menu } from "@mantine/core";
import { Archive, ArchiveRestore, LogOut, Smartphone, Unlink } from "lucide-react";
import { api, asSeen, call, useAction } from "@/api";
import { common } from "@/i18n";
import { confirmAction, MoreMenu } from "@/kit";
import { t } from "./messages";
import type { User } from "./UserForm";

const setArchived = (user: User, archived: boolean) =>
  call(api.PATCH("/users/{id}", { ...asSeen(user), body: { archived } }));

/** Each of these ends sign-ins and tokens for good, so each asks first. */
export function UserMenu({ user }: { user: User }) {
  const target = { params: { path: { id: user.id } } };
  const restore = useAction(() => setArchived(user, false), { success: t("restored") });
  const locksKey = user.roles.includes("signatory") ? t("locksKey") : "";
  const item = (Icon: typeof Archive, name: string, more: string, action: () => Promise<User>) => (
    <Menu.Item
      leftSection={<Icon size={15} />}
      onClick={() =>
        confirmAction({
          title: `${name}: ${user.name}`,
          message: `${t("endsAccess")} ${more}`,
          confirm: name,
          danger: true,
          action,
          success: common("saved"),
        })
      }
    >
      {name}
    </Menu.Item>
  );
  return (
    <MoreMenu>
      {!user.archived &&
        item(LogOut, t("endAccess"), "", () => call(api.POST("/users/{id}/end-access", target)))}
      {user.has_second_factor &&
        item(Smartphone, t("removeSecondFactor"), `${locksKey} ${t("makeSure")}`, () =>
          call(api.DELETE("/users/{id}/second-factor", target)),
        )}
      {user.identity_linked &&
        item(Unlink, t("unlink"), "", () => call(api.DELETE("/users/{id}/identity", target)))}
      {user.archived ? (
        <Menu.Item leftSection={<ArchiveRestore size={15} />} onClick={() => restore.mutate()}>
          {t("restore")}
        </Menu.Item>
      ) : (
        item(Archive, common("archive"), locksKey, () => setArchived(user, true))
      )}
    </MoreMenu>
  );
}
