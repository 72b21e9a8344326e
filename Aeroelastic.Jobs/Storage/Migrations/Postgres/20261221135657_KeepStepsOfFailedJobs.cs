using Microsoft.EntityFrameworkCore.Migrations;

#nullable disable

namespace Aeroelastic.Jobs.Storage.Migrations.Postgres
{
    /// <inheritdoc />
    public partial class KeepStepsOfFailedJobs : Migration
    {
        /// <inheritdoc />
        protected override void Up(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.AddColumn<string>(
                name: "error_files",
                table: "jobs",
                type: "text",
                nullable: true);
        }

        /// <inheritdoc />
        protected override void Down(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.DropColumn(
                name: "error_files",
                table: "jobs");
        }
    }
}
