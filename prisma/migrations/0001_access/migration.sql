CREATE TYPE "AccountRole" AS ENUM ('ADMIN', 'DISPATCHER', 'ANALYST', 'MERCHANT', 'RIDER', 'ORDERING');
CREATE TYPE "AccountKind" AS ENUM ('PERSON', 'API_KEY', 'VISITOR');
CREATE TYPE "CredentialKind" AS ENUM ('SESSION', 'API_KEY', 'INVITATION', 'SETUP');

CREATE TABLE "Account" (
    "id" TEXT NOT NULL,
    "sequence" SERIAL NOT NULL,
    "kind" "AccountKind" NOT NULL,
    "name" TEXT NOT NULL,
    "role" "AccountRole" NOT NULL,
    "allZones" BOOLEAN NOT NULL DEFAULT false,
    "zoneIds" TEXT[],
    "merchantId" TEXT,
    "riderId" TEXT,
    "email" TEXT,
    "passwordHash" TEXT,
    "joinedAt" TIMESTAMPTZ(3),
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "Account_pkey" PRIMARY KEY ("id")
);
CREATE UNIQUE INDEX "Account_email_key" ON "Account"("email");

CREATE TABLE "Credential" (
    "hash" TEXT NOT NULL,
    "kind" "CredentialKind" NOT NULL,
    "accountId" TEXT,
    "ending" TEXT NOT NULL,
    "expiresAt" TIMESTAMPTZ(3),

    CONSTRAINT "Credential_pkey" PRIMARY KEY ("hash"),
    CONSTRAINT "Credential_accountId_fkey" FOREIGN KEY ("accountId") REFERENCES "Account"("id") ON DELETE CASCADE ON UPDATE CASCADE
);
CREATE INDEX "Credential_accountId_idx" ON "Credential"("accountId");

CREATE TABLE "SignInAttempt" (
    "key" TEXT NOT NULL,
    "points" INTEGER NOT NULL,
    "expire" BIGINT NOT NULL,

    CONSTRAINT "SignInAttempt_pkey" PRIMARY KEY ("key")
);
