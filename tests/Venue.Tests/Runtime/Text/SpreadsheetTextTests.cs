using Venue.Runtime.Text;

namespace Venue.Tests.Runtime.Text;

internal sealed class SpreadsheetTextTests
{
    [Test]
    public void What_a_spreadsheet_would_alter_gets_an_apostrophe_that_an_import_takes_off(
        [Values(
            "=1+1", "+A1", "-A1", "@SUM(A1)", " =A1", "\tx", "'=A1", "007", "123456789012", "1E5", "1e-5", "1.10", ".5",
            "1,000", "50%", "$5", "(5)", " 12", "3/4", "2026-01-14", "9:30 PM", "MAR26", "1-Dec", "Sept 2", "TRUE")]
        string text)
    {
        Assert.That(SpreadsheetText.Protect(text), Is.EqualTo($"'{text}"));
        Assert.That(SpreadsheetText.Unprotect($"'{text}"), Is.EqualTo(text));
    }

    [Test]
    public void Other_text_is_left_alone(
        [Values("", "A1", "12345", "CTH26-CTK26", "DML20260114", "a=b", "'quoted", "MARKET1", "May", "1A")] string text)
    {
        Assert.That(SpreadsheetText.Protect(text), Is.EqualTo(text));
        Assert.That(SpreadsheetText.Unprotect(text), Is.EqualTo(text));
    }
}
