// The settings with which each of the usual FIX engines logs on. A client is { host, port, tls, clientCertificate,
// version, senderCompId, targetCompId, resetOnLogon, sequenceReset }.
const MIDNIGHT = 'daily 00:00 UTC';

const shortName = version => version.name.replaceAll('.', '');

/** A setting that does not apply is left out. */
const lines = settings => Object.entries(settings).filter(([, value]) => value).map(([key, value]) => `${key}=${value}\n`).join('');

function quickFix(client, own) {
  const { version } = client;
  const dictionary = `${shortName(version)}.xml`;
  return `[DEFAULT]\n${lines({ ConnectionType: 'initiator', ReconnectInterval: 5, FileStorePath: 'store' })}\n[SESSION]\n${lines({
    BeginString: version.beginString,
    DefaultApplVerID: version.applVerId && version.name,
    SenderCompID: client.senderCompId,
    TargetCompID: client.targetCompId,
    SocketConnectHost: client.host,
    SocketConnectPort: client.port,
    HeartBtInt: 30,
    ResetOnLogon: client.resetOnLogon && 'Y',
    ...(version.applVerId ? { TransportDataDictionary: 'FIXT11.xml', AppDataDictionary: dictionary } : { DataDictionary: dictionary }),
    ...own,
  })}`;
}

const quickFixN = {
  settings: client => quickFix(client, {
    NonStopSession: 'Y',
    SocketIgnoreProxy: 'Y',
    ...(client.tls && { SSLEnable: 'Y', SSLServerName: client.host, SSLCACertificate: 'venue.crt', SSLCheckCertificateRevocation: 'N' }),
    ...(client.clientCertificate && { SSLCertificate: 'client.pfx' }),
  }),
  notes: ({ version, tls }) => [
    `The stock dictionary is in the NuGet package QuickFIXn.${shortName(version)}.`,
    version.applVerId && 'The transport dictionary is in QuickFIXn.FIXT11.',
    tls && 'QuickFIX/n trusts the venue\'s certificate only if its extended key usage includes serverAuth.',
  ],
};

const quickFixJ = {
  settings: client => quickFix(client, {
    NonStopSession: 'Y',
    ...(client.tls && { SocketUseSSL: 'Y', SocketTrustStore: 'venue.jks', SocketTrustStorePassword: 'changeit', EnabledProtocols: 'TLSv1.2' }),
    ...(client.clientCertificate && { SocketKeyStore: 'client.jks', SocketKeyStorePassword: 'changeit' }),
  }),
  notes: ({ tls }) => [tls && 'Make the trust store with: keytool -importcert -file venue.crt -keystore venue.jks'],
};

const quickFixCpp = {
  settings: client => quickFix({ ...client, resetOnLogon: client.resetOnLogon || client.sequenceReset !== MIDNIGHT }, {
    StartTime: '00:00:00',
    EndTime: '00:00:00',
  }).replace('\n[SESSION]', `${lines({
    ...(client.tls && { CertificationAuthoritiesFile: 'venue.crt' }),
    ...(client.clientCertificate && { ClientCertificateFile: 'client.crt', ClientCertificateKeyFile: 'client.key' }),
  })}\n[SESSION]`),
  notes: ({ tls, sequenceReset, resetOnLogon }) => [
    sequenceReset !== MIDNIGHT && !resetOnLogon && 'This engine starts its sequence numbers again at 00:00 UTC, so it resets them on each '
      + `Logon here. To test resends, leave out ResetOnLogon and give the venue sequence_reset = "${MIDNIGHT}".`,
    tls && 'TLS needs a build with OpenSSL, and SSLSocketInitiator in place of SocketInitiator.',
  ],
};

const JSPUREFIX_DICTIONARIES = { 'FIX.4.2': 'qf42', 'FIX.4.3': 'qf43', 'FIX.4.4': 'qf44' };

const jsPureFix = {
  settings: ({ host, port, tls, clientCertificate, version, senderCompId, targetCompId, resetOnLogon }) => `${JSON.stringify({
    application: {
      type: 'initiator',
      name: 'client',
      protocol: 'ascii',
      dictionary: JSPUREFIX_DICTIONARIES[version.name] ?? 'qf50sp2',
      tcp: { host, port, ...(tls && { tls: { ca: ['venue.crt'], ...(clientCertificate && { cert: 'client.crt', key: 'client.key' }) } }) },
    },
    store: { type: 'file', directory: 'store' },
    BeginString: version.beginString,
    SenderCompId: senderCompId,
    TargetCompID: targetCompId,
    EncryptMethod: 0,
    HeartBtInt: 30,
    ResetSeqNumFlag: resetOnLogon,
    ...(version.applVerId && { Logon: { DefaultApplVerID: version.applVerId } }),
  }, null, 2)}\n`,
  notes: () => [],
};

export const ENGINES = new Map([
  ['QuickFIX/n', quickFixN], ['QuickFIX C++', quickFixCpp], ['QuickFIX/J', quickFixJ], ['jspurefix', jsPureFix],
]);
