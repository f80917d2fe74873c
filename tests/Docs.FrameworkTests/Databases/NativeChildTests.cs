using System.Runtime.InteropServices;
using System.Text;

namespace Docs.FrameworkTests.Databases;

public sealed class NativeChildTests : XunitAudited
{
    public NativeChildTests() => Sqlite.Closed.Clear();

    // begin-snippet: guide-derive-native
    static Shared<nint> Prepare(string path, string sql)
    {
        using Shared<nint> database = Shared.Create(Sqlite.Open(path), Sqlite.Close);
        return database.Derive(db => Sqlite.Prepare(db, sql), Sqlite.FinalizeStatement);
    }
    // end-snippet

    [Fact]
    public void Statement_OutlivesTheHandleOfItsDatabase_RunsAndIsClosedFirst()
    {
        using (Shared<nint> statement = Prepare(":memory:", "select 42"))
        {
            Assert.Equal(42, Sqlite.ReadNumber(statement.Value));
            Assert.Empty(Sqlite.Closed);
        }

        Assert.Equal(["statement", "database"], Sqlite.Closed);
    }

    [Fact]
    public void Statement_CannotBePrepared_ClosesOnlyTheDatabase()
    {
        Assert.Throws<IOException>(() => Prepare(":memory:", "no").Dispose());

        Assert.Equal(["database"], Sqlite.Closed);
    }

    // SQLite reports a failed step again when the statement is finalized.
    [Fact]
    public void Statement_FailsToRelease_StillClosesTheDatabase()
    {
        using Shared<nint> statement = Prepare(":memory:", "select json('{')");
        Assert.Throws<IOException>(() => Sqlite.ReadNumber(statement.Value));

        Assert.Throws<IOException>(statement.Dispose);

        Assert.Equal(["statement", "database"], Sqlite.Closed);
    }

    /// <summary>SQLite's C interface, which refuses to close a database that still has a statement.</summary>
    private static class Sqlite
    {
        private const string Library = "e_sqlite3";
        private const int HasRow = 100;

        public static List<string> Closed { get; } = [];

        public static nint Open(string path)
        {
            Check(sqlite3_open(Text(path), out nint database));
            return database;
        }

        public static void Close(nint database)
        {
            Check(sqlite3_close(database));
            Closed.Add("database");
        }

        public static nint Prepare(nint database, string sql)
        {
            Check(sqlite3_prepare_v2(database, Text(sql), -1, out nint statement, 0));
            return statement;
        }

        public static void FinalizeStatement(nint statement)
        {
            Closed.Add("statement");
            Check(sqlite3_finalize(statement));
        }

        public static int ReadNumber(nint statement)
        {
            Check(sqlite3_step(statement), HasRow);
            return sqlite3_column_int(statement, 0);
        }

        private static byte[] Text(string text) => Encoding.UTF8.GetBytes($"{text}\0");

        private static void Check(int code, int expected = 0)
        {
            if (code != expected)
            {
                throw new IOException($"SQLite returned {code}.");
            }
        }

        [DllImport(Library)]
        private static extern int sqlite3_open(byte[] path, out nint database);

        [DllImport(Library)]
        private static extern int sqlite3_close(nint database);

        [DllImport(Library)]
        private static extern int sqlite3_prepare_v2(nint db, byte[] sql, int length, out nint statement, nint tail);

        [DllImport(Library)]
        private static extern int sqlite3_finalize(nint statement);

        [DllImport(Library)]
        private static extern int sqlite3_step(nint statement);

        [DllImport(Library)]
        private static extern int sqlite3_column_int(nint statement, int column);
    }
}
