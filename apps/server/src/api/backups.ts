import { Ctx, Float, Int, ObjectType, Query, Resolver } from "type-graphql";
import { backupStatus } from "../services/backups/status.js";
import type { Context } from "../services/context.js";
import { Field, NullableField } from "./graphql/decorators.js";

@ObjectType({ description: "A whole copy of the database. It does not hold the map." })
class Backup {
  @Field(() => Date, "When it was made.") madeAt!: Date;
  @Field(() => String, "Its path, on the machine that made it.") file!: string;
  @Field(() => Float, "Its size in bytes.") bytes!: number;
}

@ObjectType({ description: "An attempt at a backup that failed." })
class BackupFailure {
  @Field(() => Date, "When it was tried.") at!: Date;
  @Field(() => String, "The cause.") message!: string;
}

@ObjectType({ description: "How the daily backups stand." })
class BackupStatus {
  @Field(() => Int, "How many are kept. 0 if none are made.") keep!: number;
  @NullableField(() => Backup, "The last good one.") last!: Backup | null;
  @NullableField(() => BackupFailure, "The latest attempt, if it failed.") failure!: BackupFailure | null;
  @Field(() => Boolean, "Whether there has been no good one for over 26 hours.") overdue!: boolean;
}

@Resolver()
export class BackupResolver {
  @Query(() => BackupStatus, { description: "The daily backups that Tiffin makes itself." })
  backups(@Ctx() context: Context): Promise<BackupStatus> {
    return backupStatus(context);
  }
}
