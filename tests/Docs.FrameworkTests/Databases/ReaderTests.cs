using System.Data;
using Microsoft.Data.Sqlite;

namespace Docs.FrameworkTests.Databases;

public sealed class ReaderTests : XunitAudited
{
    private const string Names = "select 'Hector' union all select 'Paris'";

    private readonly List<string> _closed = [];
    private Task _server = Task.CompletedTask;

    // begin-snippet: guide-derive-async
    static async Task<Shared<SqliteDataReader>> QueryAsync(
        Shared<SqliteConnection> connection, string sql, CancellationToken token)
    {
        await using Shared<SqliteCommand> command = connection.Derive(c => c.CreateCommand());
        command.Value.CommandText = sql;
        return await command.DeriveAsync(c => c.ExecuteReaderAsync(token));
    } // The reader keeps the command, which keeps the connection.
    // end-snippet

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task Reader_OutlivesTheOtherHandles_ReadsAndThenClosesAllInOrder(bool isAwaited)
    {
        var server = new TaskCompletionSource();
        _server = server.Task;
        Task<Shared<SqliteDataReader>> query = QueryAndLetGo(Names, CancellationToken.None);
        server.SetResult();

        using Shared<SqliteDataReader> reader = await query;
        Assert.Equal(["Hector", "Paris"], reader.Value.Cast<IDataRecord>().Select(row => row.GetString(0)));
        Assert.Empty(_closed);
        if (isAwaited)
        {
            await reader.DisposeAsync();
        }
        else
        {
            reader.Dispose();
        }

        Assert.Equal(["reader", "command", "connection"], _closed);
    }

    [Fact]
    public async Task Query_Fails_ClosesTheCommandAndThenTheConnection()
    {
        var server = new TaskCompletionSource();
        _server = server.Task;
        Task<Shared<SqliteDataReader>> query = QueryAndLetGo("select * from nowhere", CancellationToken.None);
        server.SetResult();

        await Assert.ThrowsAsync<SqliteException>(async () => (await query).Dispose());

        Assert.Equal(["command", "connection"], _closed);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task Query_CancelledBeforeOrMeanwhile_ClosesTheCommandAndThenTheConnection(bool before)
    {
        using var cancel = new CancellationTokenSource();
        _server = before ? Task.CompletedTask : new TaskCompletionSource().Task;
        CancellationToken token = before ? new CancellationToken(canceled: true) : cancel.Token;
        Task<Shared<SqliteDataReader>> query = QueryAndLetGo(Names, token);
        await cancel.CancelAsync();

        await Assert.ThrowsAnyAsync<OperationCanceledException>(async () => (await query).Dispose());

        Assert.Equal(["command", "connection"], _closed);
    }

    [Fact]
    public async Task Query_Fails_LeavesASharedConnectionUsable()
    {
        using Shared<SqliteConnection> connection = Connect();

        await Assert.ThrowsAsync<SqliteException>(async () => (await QueryAsync(connection, "no", default)).Dispose());

        Assert.Equal(1, connection.UseCount);
        await using Shared<SqliteDataReader> reader = await QueryAsync(connection, Names, default);
        Assert.True(await reader.Value.ReadAsync());
    }

    [Fact]
    public async Task Read_FailsHalfway_ClosesAllInOrder()
    {
        await Assert.ThrowsAsync<SqliteException>(async () =>
        {
            await using Shared<SqliteDataReader> reader =
                await QueryAndLetGo("select 1 union all select json('{')", CancellationToken.None);
            Assert.True(await reader.Value.ReadAsync());
            await reader.Value.ReadAsync();
        });

        Assert.Equal(["reader", "command", "connection"], _closed);
    }

    private Task<Shared<SqliteDataReader>> QueryAndLetGo(string sql, CancellationToken token)
    {
        Shared<SqliteConnection> connection = Connect();
        try
        {
            return QueryAsync(connection, sql, token);
        }
        finally
        {
            connection.Dispose();
        }
    }

    private Shared<SqliteConnection> Connect()
    {
        var connection = new WatchedConnection(this);
        connection.Open();
        connection.StateChange += (_, _) => _closed.Add("connection");
        return Shared.Create<SqliteConnection>(connection);
    }

    private sealed class WatchedConnection(ReaderTests test) : SqliteConnection("Data Source=:memory:")
    {
        public override SqliteCommand CreateCommand() => new WatchedCommand(test) { Connection = this };
    }

    private sealed class WatchedCommand(ReaderTests test) : SqliteCommand
    {
        private SqliteDataReader? _reader;

        // SQLite itself never waits, as a server does.
        public override async Task<SqliteDataReader> ExecuteReaderAsync(CancellationToken cancellationToken)
        {
            await test._server.WaitAsync(cancellationToken);
            return _reader = await base.ExecuteReaderAsync(cancellationToken);
        }

        // A command closes a reader that is still open, so look before it does.
        protected override void Dispose(bool disposing)
        {
            if (disposing)
            {
                test._closed.AddRange(_reader is { IsClosed: true } ? ["reader", "command"] : ["command"]);
            }

            base.Dispose(disposing);
        }
    }
}
