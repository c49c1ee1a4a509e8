using Venue.Engine.Values;
using Venue.Runtime.Storage;
using Venue.Tests.Support;

namespace Venue.Tests.Runtime.Storage;

internal sealed class DataFolderTests
{
    private const int NoSpace = 28, ReadOnlyDisk = 30;

    [Test]
    [Platform(Exclude = "Win", Reason = "Windows does not let a held lock file be deleted.")]
    public void A_folder_stays_held_when_its_lock_file_is_deleted()
    {
        using var folder = new ScratchFolder();
        using (DataFolder.Claim(folder["data"]))
        {
            File.Delete(folder["data/lock"]);
            Directory.CreateSymbolicLink(folder["alias"], folder["data"]);

            Assert.That(RefusalOf(folder["alias"]), Does.Contain("in use by another venue"));
        }

        Assert.That(() => DataFolder.Claim(folder["data"]).Dispose(), Throws.Nothing);
    }

    [Test]
    public void A_release_that_knows_only_the_lock_file_excludes_and_is_excluded()
    {
        using var folder = new ScratchFolder();
        using (LockFile())
            Assert.That(RefusalOf(folder.Path), Does.Contain("in use by another venue"));
        using (DataFolder.Claim(folder.Path))
            Assert.That(() => LockFile(), Throws.TypeOf<IOException>());

        FileStream LockFile() => new(folder["lock"], FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None);
    }

    [Test]
    [Platform(Exclude = "Win", Reason = "A symbolic link needs an administrator there.")]
    public void A_lock_file_that_cannot_be_opened_is_not_blamed_on_another_venue()
    {
        using var folder = new ScratchFolder();
        File.CreateSymbolicLink(folder["lock"], folder["lock"]);

        Assert.That(RefusalOf(folder.Path), Does.Contain("symbolic links").And.Not.Contain("another venue"));
    }

    [TestCase("Read-only file system", ReadOnlyDisk)]
    [TestCase("No space left on device", NoSpace)]
    public void A_disk_that_cannot_be_written_is_named_as_the_cause(string cause, int errno) => Assert.That(
        DataFolder.Explain("data", new IOException(cause, errno)).Message,
        Does.Contain(cause).And.Not.Contain("another venue"));

    [Test]
    public void The_parent_of_every_new_folder_is_among_those_to_sync()
    {
        using var folder = new ScratchFolder();

        Assert.That(Folders.ParentsToSync(folder["a/b/data/"]), Is.EqualTo([folder["a/b"], folder["a"], folder.Path]));
    }

    private static string RefusalOf(string path) =>
        Assert.Throws<RefusedException>(() => DataFolder.Claim(path)).Message;
}
